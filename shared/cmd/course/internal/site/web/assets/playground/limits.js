// What keeps the page alive, whatever the program does. docs/site.md lists these.

/** For compiling and running one program on one stage. */
export const SECONDS = 5;

/** Lines that a program may print before it is stopped. */
export const OUTPUT_LINES = 5000;

/** The same in bytes, for one that prints long lines. */
export const OUTPUT_BYTES = 1_000_000;

/** Lines of -trace, of -explain, or of a module's log, that are kept. */
export const TRACE_LINES = 2000;

/** Lines of a program that the editor colours and numbers, and that the Timing view shows. */
export const SOURCE_LINES = 1000;

/** How deep the Questions view draws handlers inside handlers. */
export const NESTING = 100;

/** Lines that the Graph view draws. */
export const GRAPH_LINES = 3000;

/** Cells in the charts of the Wasm view. */
export const CELLS = 20000;
