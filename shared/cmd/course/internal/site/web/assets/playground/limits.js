// What keeps the page alive, whatever the program does. docs/site.md lists these.

/** For compiling and running one program on one stage. */
export const SECONDS = 5;

/** Lines that a program may print before it is stopped. */
export const OUTPUT_LINES = 5000;

/** Lines of -trace, or of -explain, that are kept. */
export const TRACE_LINES = 2000;

/** Lines of a program that the editor numbers and the Timing view shows. */
export const SOURCE_LINES = 1000;

/** How deep the Questions view draws handlers inside handlers. */
export const NESTING = 100;

/** Cells in the charts of the Locals view. */
export const CELLS = 20000;
