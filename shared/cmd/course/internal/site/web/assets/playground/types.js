// What the stages report, as shared/driver/report_js.go writes it, and what the views are given.

/**
 * @typedef {object} Listing A stage in stages/list.json.
 * @property {string} name
 * @property {string} dir
 * @property {string} file
 * @property {number} size
 * @property {boolean} traces
 * @property {boolean} compiles
 * @property {{name: string, code: string}[]} examples
 */

/** @typedef {{flag: string, help: string}} Mode A flag such as -naive. */

/** @typedef {{line: number, from: number, to: number}} Place Columns count characters from 1. Line 0 is nowhere. */

/**
 * @typedef {object} Line What a stage printed. The program's own output is "print"; "cut" says that lines were left out.
 * @property {'echo' | 'out' | 'trace' | 'explain' | 'print' | 'warning' | 'cut'} kind
 * @property {string} text
 */

/**
 * @typedef {object} Outline What the scanner and the parser found.
 * @property {'outline'} kind
 * @property {{type: string, at: Place}[]} tokens
 * @property {{role: 'program' | 'nested' | 'list' | 'given', after: Place, last: Place}[]} phrases
 */

/**
 * @typedef {object} Row A line of a module's text.
 * @property {string} text
 * @property {string} [local] The local that it gets or sets.
 * @property {string} [variable] For which it does so, if the allocator says.
 * @property {string} [position] Of the variable's binding.
 */

/** @typedef {{kind: 'module', rows: Row[], omitted: number, binary: string}} Module The binary is in base 64. */

/**
 * @typedef {object} Failure A mistake, a trap, or one of the playground's limits.
 * @property {'error'} kind
 * @property {string} message
 * @property {{name: string, at: Place}} [within] The function that trapped.
 * @property {string} [hint]
 * @property {Place} [at]
 */

/** @typedef {Line | Outline | Module | Failure} Report */

/**
 * @typedef {object} Run One stage's work on one program.
 * @property {Listing} stage
 * @property {string} code
 * @property {Report[]} reports In the order in which things happened.
 * @property {boolean} done
 */

/**
 * @typedef {object} State All that a link holds.
 * @property {string[]} steps
 * @property {string} view
 * @property {string} stage The one that is shown, in a view of one.
 * @property {string} mode
 * @property {number} at How many steps the Questions view has taken.
 * @property {string} code
 */

export {};
