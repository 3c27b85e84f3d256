/** editkit.wasm in base64. js.mk writes the module. */
declare const base64: string;
export default base64;
