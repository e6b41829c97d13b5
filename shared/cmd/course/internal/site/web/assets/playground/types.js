// What the stages report, as shared/driver/report_js.go writes it, and what the views are given.

/**
 * @typedef {object} Listing A stage in stages/list.json.
 * @property {string} name
 * @property {string} dir
 * @property {string} file
 * @property {number} size
 * @property {boolean} traces
 * @property {boolean} compiles
 * @property {'' | 'graph' | 'assembly'} makes The view of what its back end makes, if it has one.
 * @property {Example[]} examples
 */

/** @typedef {{name: string, code: string, input: string}} Example */

/** @typedef {{flag: string, help: string, combines?: boolean}} Mode A flag such as -naive. Unless it combines, it excludes the others. */

/** @typedef {{modes: Mode[], forms: string[], keywords: string[]}} Language What a stage is found to have when it has loaded. */

/**
 * @typedef {object} Job What a stage is asked to do.
 * @property {string} code
 * @property {State['switches']} [switches]
 * @property {string} [file] What the program is called.
 * @property {string} [input]
 * @property {'' | 'program' | 'runtime'} [stepping] Whose steps to report, of a module's run.
 * @property {boolean} [checking] Run no module.
 */

/** @typedef {{line: number, from: number, to: number}} Place Columns count characters from 1. Line 0 is nowhere. */

/**
 * @typedef {object} Line What a stage printed. The program's own output is "print", its standard error "log"; "cut" says that lines were left out.
 * @property {'echo' | 'out' | 'trace' | 'explain' | 'print' | 'log' | 'count' | 'warning' | 'cut'} kind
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

/** @typedef {{kind: 'replies', values: string[]}} Replies One for each question about a variable that an interpreter's trace answers. */

/** @typedef {{before: string, after: string, trace: string}} Graph As flow prints it with -plain, with the chosen flags, and with -trace. */

/**
 * @typedef {object} Instruction Or a label, which ends in a colon.
 * @property {string} text
 * @property {Place} [at] The phrase that it comes from. One that goes on past its line ends at column -1.
 * @property {string} [value] The variable's value that it helps to compute.
 */

/** @typedef {{rows: (Instruction & {code: string})[], omitted: number}} Assembly The code is in hexadecimal. */

/** @typedef {{kind: 'steps' | 'graph' | 'assembly', json: string}} Packed A recording, a Graph or an Assembly. */

/** @typedef {Line | Outline | Module | Failure | Replies | Packed} Report */

/**
 * @typedef {object} Run One stage's work on one program.
 * @property {Listing} stage
 * @property {string} code
 * @property {string[]} flags Of the stage's switches that are on.
 * @property {Job['stepping']} stepping
 * @property {Report[]} reports In the order in which things happened.
 * @property {boolean} done
 */

/**
 * @typedef {object} State All that a link holds.
 * @property {string[]} steps
 * @property {string} view
 * @property {string} stage The one that is shown, in a view of one.
 * @property {string[]} switches Those of the chosen stages that are on, each as STAGE.FLAG or STAGE.FLAG=VALUE.
 * @property {number} at How many steps the view has taken.
 * @property {boolean} runtime Whether Steps goes into the run-time system.
 * @property {string} graph Empty for after the optimiser; else "before", or the variable whose questions are shown, as "x in $f".
 * @property {string} file A module may hold the program's name, which then moves its addresses.
 * @property {string} input
 * @property {string} code
 */

export {};
