// A recording of a run, as shared/stepper/recording.go writes it. A number that stands for something is an index of one of its lists.

/** @import {Child} from '../dom.js' */
/** @import {Instruction, Place} from '../types.js' */

/**
 * @typedef {object} Recording
 * @property {Func[]} functions Those that ran.
 * @property {{name: string, at: Place}[]} variables The first stands for none.
 * @property {string[]} globals
 * @property {Frame[]} frames
 * @property {Thing[]} objects
 * @property {Record<number, string>} statics What to call each object that never moves, by its address.
 * @property {State[]} states One before the first step, and one after each.
 * @property {boolean} hides Whether any step takes in a function of the run-time system.
 * @property {'result' | 'trap' | 'stopped'} ending
 * @property {string} text The result, or the cause of the trap. A module that prints those itself has none.
 */

/** @typedef {{name: string, params: number, locals: string[], lines: Line[]}} Func Its last line is its end. */

/**
 * @typedef {object} Line An instruction.
 * @property {string} text
 * @property {number} [variable] Whose local it uses.
 * @property {Place} [at] The phrase that it comes from. One that goes on past its line ends at column -1.
 */

/**
 * @typedef {[n: number, tag: number]} Value
 * The tag is 0 for a number, and -1 for the address of a static object. For any other address it is the era in which its object was put there.
 */

/**
 * @typedef {object} Frame A call in progress, at one moment.
 * @property {number} func
 * @property {number} next Which line runs next.
 * @property {number} caller A frame, or -1.
 * @property {Value[]} stack The top is last.
 * @property {Value[]} locals
 * @property {number[]} holders The variable that each local was last set for.
 */

/**
 * @typedef {object} Thing An object in memory, as it looked from one state until another.
 * @property {number} from
 * @property {number} [until]
 * @property {number} address
 * @property {number} size
 * @property {string} label
 * @property {string} [text] Of a string.
 * @property {string} [note] Why the program can no longer use it.
 * @property {string[]} [names] Of the fields. Without them they are numbered.
 * @property {Value[]} fields
 * @property {number} [more] How many fields are left out.
 * @property {boolean} [old] Whether it is in the space that a collection has left.
 * @property {number} [to] Where it has then been copied.
 */

/**
 * @typedef {object} State
 * @property {number} frame The call that is running, or -1 if the run is over.
 * @property {boolean} [pushed] Whether the step that led here put the top of its stack there.
 * @property {number} era One more than the collections that have begun.
 * @property {boolean} [collected] Whether that step finished one.
 * @property {number[]} [globals] If they have changed.
 * @property {Value[]} [roots] The top of the shadow stack.
 * @property {number} [moreRoots]
 * @property {string} [printed] By the step that led here.
 */

/**
 * @typedef {object} Emulation A recording of the machine stage's, as its report_js.go writes it.
 * @property {(Instruction & {offset?: number})[][]} code The functions that ran.
 * @property {Move[]} states One before the first step, and one after each.
 * @property {Recording['ending']} ending
 */

/**
 * @typedef {object} Move
 * @property {number} [offset] Of the instruction that ran.
 * @property {number[]} [registers] From w0 on.
 * @property {number[] | null} [changed] Which of those.
 * @property {number[] | null} [slots] Of the newest frame.
 * @property {string} printed
 */

/**
 * @typedef {object} Scene What the view shows of one state, of either kind.
 * @property {string} sentence
 * @property {boolean} failed
 * @property {Place} [at]
 * @property {number} toLine How many steps it is to another line of the program.
 * @property {Child[]} listing
 * @property {string} title Of what holds the values.
 * @property {Child[]} holds
 * @property {Child[]} [heap]
 */

export {};
