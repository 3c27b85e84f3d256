/**
 * Exact, fast edit distances. {@link editkit.Editkit} needs no set-up; a {@link editkit.Comparer}
 * does everything else.
 *
 * <p>Edits turn {@code a} into {@code b}. Positions are indices into the caller's string or array.
 * A limit is inclusive and never changes a result that is within it. A call that fails throws
 * {@link editkit.EditkitException}, and no argument may be null.
 */
package editkit;
