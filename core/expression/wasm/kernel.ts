import { inOrder, OPERATIONS } from '../node.ts';
import { type Program, type ProgramData, type Results, rootsOf } from '../program.ts';
import { writeTables } from './elementary.ts';
import { COLUMNS_AT, emitProgram, HOST_FUNCTIONS, INPUTS_AT, OUTPUTS_AT } from './emit.ts';

/** The results are views of shared memory: read or copy them before any kernel runs again. The rows must not change. */
export type Kernel = (inputs: Float64Array, rows: ProgramData) => Results;

/** So many columns of data are left untouched by every kernel, whether it reads them or not. */
const SHARED_COLUMNS = 3;
const PAGE = 65536;

const memory = new WebAssembly.Memory({ initial: Math.ceil(COLUMNS_AT / PAGE) });
writeTables(memory.buffer);
let numbers = new Float64Array(memory.buffer);
let loaded: ProgramData | undefined;

function load(rows: ProgramData, columns: number, stride: number): void {
  const shortfall = COLUMNS_AT + 8 * stride * Math.max(columns, rows.columns.length) - numbers.byteLength;
  if (shortfall > 0) {
    memory.grow(Math.ceil(shortfall / PAGE));
    numbers = new Float64Array(memory.buffer);
  }
  if (rows === loaded) return;
  for (const [index, column] of rows.columns.entries()) numbers.set(column, COLUMNS_AT / 8 + index * stride);
  loaded = rows;
}

export function compileKernel(program: Program): Kernel {
  const read = inOrder(program.loops.flatMap(rootsOf)).map((node) => (node.op === 'row' ? node.column + 1 : 0));
  const dataColumns = read.reduce((most, count) => Math.max(most, count), SHARED_COLUMNS);
  const { bytes, columns, storedColumns } = emitProgram(program, dataColumns);
  const host = { memory, ...Object.fromEntries(HOST_FUNCTIONS.map((name) => [name, OPERATIONS[name]])) };
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { host });
  const run = exports.run as (first: number, end: number, stride: number) => void;
  const outputCount = program.outputs.length;
  let outputs = new Float64Array(0);
  return (inputs, rows) => {
    const { length } = rows.columns[0];
    const stride = length + 1;
    load(rows, columns, stride);
    numbers.set(inputs, INPUTS_AT / 8);
    run(8 * rows.first, 8 * length, 8 * stride);
    if (rows.columns.length > dataColumns) loaded = undefined;
    // Growing the memory empties every view of it.
    if (outputs.length === 0) outputs = numbers.subarray(OUTPUTS_AT / 8, OUTPUTS_AT / 8 + outputCount);
    const stored = storedColumns.map((column) => {
      const start = COLUMNS_AT / 8 + column * stride;
      return numbers.subarray(start + rows.first, start + length);
    });
    return { outputs, stored };
  };
}
