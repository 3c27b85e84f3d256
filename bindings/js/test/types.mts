// Compiled against the installed package by manual.test.js, and never run.

import { Config, type Edit, EditkitError, TextList, align, distance } from "editkit";
import { group, matrix, nearest, similarityMatrix } from "editkit";

const config = new Config({ metric: "osa", symbolCosts: [["0", "O", 1]], gapOpen: [1, 2] });
export const numbers: number[] = [
  distance("a", "b", config),
  distance([1], Uint8Array.of(1), { config, max: 2 }),
  nearest("a", ["b", null], { k: "ties", nulls: "skip" })[0].item,
];
export const edits: Edit[] = align("a", "b").edits;
export const bytes: Uint8Array = matrix(["a"], new Set("b"), { type: Uint8Array, max: 9 }).cells;
export const scores: Float64Array = similarityMatrix(["a"], ["b"]).row(0);
export const isClosed = (error: unknown) =>
  error instanceof EditkitError && error.code === "CLOSED";
{
  using list = new TextList(["a"]);
  group(list, { minSimilarity: 0.9 });
}

// @ts-expect-error: no such metric
distance("a", "b", { metric: "jaro" });
// @ts-expect-error: an option of other calls
distance("a", "b", { minSimilarity: 1 });
// @ts-expect-error: no text
distance(1, 2);
