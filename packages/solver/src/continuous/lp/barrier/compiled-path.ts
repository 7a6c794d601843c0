// @ts-nocheck
// Written by scripts/kernels.mjs from CentralPath and what it calls. Do not edit.
import { Heap } from '../../../linalg/heap.ts';
import { CentralPath } from './central-path.ts';

export class CompiledPath extends CentralPath {
  constructor(...args: ConstructorParameters<typeof CentralPath>) {
    super(...args);
    this.heap = Heap.for(BINARY);
    adopt(this, this.heap);
  }

  measure() {
    const root = this, heap = this.heap;
    measureIn(root, heap);
    const result = heap.exports.measure();
    measureOut(root, heap);
    return result;
  }

  linearise(a0, a1) {
    const root = this, heap = this.heap;
    lineariseIn(root, heap);
    const result = heap.exports.linearise(a0, a1);
    lineariseOut(root, heap);
    return result;
  }

  aimAtStart(a0) {
    const root = this, heap = this.heap;
    aimAtStartIn(root, heap);
    const result = heap.exports.aimAtStart(a0);
    aimAtStartOut(root, heap);
    return result;
  }

  start() {
    const root = this, heap = this.heap;
    startIn(root, heap);
    const result = heap.exports.start();
    startOut(root, heap);
    return result;
  }

  aimAt(a0, a1) {
    const root = this, heap = this.heap;
    aimAtIn(root, heap);
    const result = heap.exports.aimAt(a0, a1);
    aimAtOut(root, heap);
    return result;
  }

  aimAtCentre(a0, a1, a2) {
    const root = this, heap = this.heap;
    aimAtCentreIn(root, heap);
    const result = heap.exports.aimAtCentre(a0, a1, a2);
    aimAtCentreOut(root, heap);
    return result;
  }

  expand() {
    const root = this, heap = this.heap;
    expandIn(root, heap);
    const result = heap.exports.expand();
    expandOut(root, heap);
    return result;
  }

  gapAfter(a0, a1) {
    const root = this, heap = this.heap;
    gapAfterIn(root, heap);
    const result = heap.exports.gapAfter(a0, a1);
    gapAfterOut(root, heap);
    return result;
  }

  move(a0, a1) {
    const root = this, heap = this.heap;
    moveIn(root, heap);
    const result = heap.exports.move(a0, a1);
    moveOut(root, heap);
    return result;
  }
}

function adopt(root, heap) {
  const { integers, doubles } = heap;
  integers[56] = root.aim.byteOffset || (root.aim = heap.adopt(Float64Array, root.aim)).byteOffset;
  integers[52] = root.diagonal.byteOffset || (root.diagonal = heap.adopt(Float64Array, root.diagonal)).byteOffset;
  integers[54] = root.give.byteOffset || (root.give = heap.adopt(Float64Array, root.give)).byteOffset;
  integers[48] = root.inverseS.byteOffset || (root.inverseS = heap.adopt(Float64Array, root.inverseS)).byteOffset;
  integers[50] = root.inverseZ.byteOffset || (root.inverseZ = heap.adopt(Float64Array, root.inverseZ)).byteOffset;
  integers[20] = root.lp.cost.byteOffset || (root.lp.cost = heap.adopt(Float64Array, root.lp.cost)).byteOffset;
  integers[16] = root.lp.index.byteOffset || (root.lp.index = heap.adopt(Int32Array, root.lp.index)).byteOffset;
  integers[28] = root.lp.isFixed.byteOffset || (root.lp.isFixed = heap.adopt(Uint8Array, root.lp.isFixed)).byteOffset;
  integers[26] = root.lp.side.byteOffset || (root.lp.side = heap.adopt(Float64Array, root.lp.side)).byteOffset;
  integers[24] = root.lp.sign.byteOffset || (root.lp.sign = heap.adopt(Float64Array, root.lp.sign)).byteOffset;
  integers[14] = root.lp.start.byteOffset || (root.lp.start = heap.adopt(Int32Array, root.lp.start)).byteOffset;
  integers[18] = root.lp.value.byteOffset || (root.lp.value = heap.adopt(Float64Array, root.lp.value)).byteOffset;
  integers[22] = root.lp.variable.byteOffset || (root.lp.variable = heap.adopt(Int32Array, root.lp.variable)).byteOffset;
  integers[4] = root.point.s.byteOffset || (root.point.s = heap.adopt(Float64Array, root.point.s)).byteOffset;
  integers[0] = root.point.x.byteOffset || (root.point.x = heap.adopt(Float64Array, root.point.x)).byteOffset;
  integers[2] = root.point.y.byteOffset || (root.point.y = heap.adopt(Float64Array, root.point.y)).byteOffset;
  integers[6] = root.point.z.byteOffset || (root.point.z = heap.adopt(Float64Array, root.point.z)).byteOffset;
  integers[58] = root.pull.byteOffset || (root.pull = heap.adopt(Float64Array, root.pull)).byteOffset;
  integers[10] = root.residuals.dual.byteOffset || (root.residuals.dual = heap.adopt(Float64Array, root.residuals.dual)).byteOffset;
  integers[12] = root.residuals.miss.byteOffset || (root.residuals.miss = heap.adopt(Float64Array, root.residuals.miss)).byteOffset;
  integers[8] = root.residuals.primal.byteOffset || (root.residuals.primal = heap.adopt(Float64Array, root.residuals.primal)).byteOffset;
  integers[60] = root.rhs.byteOffset || (root.rhs = heap.adopt(Float64Array, root.rhs)).byteOffset;
  integers[68] = root.step.s.byteOffset || (root.step.s = heap.adopt(Float64Array, root.step.s)).byteOffset;
  integers[62] = root.step.x.byteOffset || (root.step.x = heap.adopt(Float64Array, root.step.x)).byteOffset;
  integers[80] = root.step.y.byteOffset || (root.step.y = heap.adopt(Float64Array, root.step.y)).byteOffset;
  integers[70] = root.step.z.byteOffset || (root.step.z = heap.adopt(Float64Array, root.step.z)).byteOffset;
  integers[74] = root.trial.s.byteOffset || (root.trial.s = heap.adopt(Float64Array, root.trial.s)).byteOffset;
  integers[72] = root.trial.x.byteOffset || (root.trial.x = heap.adopt(Float64Array, root.trial.x)).byteOffset;
  integers[64] = root.trial.y.byteOffset || (root.trial.y = heap.adopt(Float64Array, root.trial.y)).byteOffset;
  integers[66] = root.trial.z.byteOffset || (root.trial.z = heap.adopt(Float64Array, root.trial.z)).byteOffset;
}

function measureIn(root, heap) {
  const { integers, doubles } = heap;
  integers[34] = root.lp.boundCount;
  integers[30] = root.lp.columnCount;
  integers[20] = root.lp.cost.byteOffset || (root.lp.cost = heap.adopt(Float64Array, root.lp.cost)).byteOffset;
  integers[16] = root.lp.index.byteOffset || (root.lp.index = heap.adopt(Int32Array, root.lp.index)).byteOffset;
  integers[28] = root.lp.isFixed.byteOffset || (root.lp.isFixed = heap.adopt(Uint8Array, root.lp.isFixed)).byteOffset;
  integers[26] = root.lp.side.byteOffset || (root.lp.side = heap.adopt(Float64Array, root.lp.side)).byteOffset;
  integers[24] = root.lp.sign.byteOffset || (root.lp.sign = heap.adopt(Float64Array, root.lp.sign)).byteOffset;
  integers[14] = root.lp.start.byteOffset || (root.lp.start = heap.adopt(Int32Array, root.lp.start)).byteOffset;
  integers[18] = root.lp.value.byteOffset || (root.lp.value = heap.adopt(Float64Array, root.lp.value)).byteOffset;
  integers[22] = root.lp.variable.byteOffset || (root.lp.variable = heap.adopt(Int32Array, root.lp.variable)).byteOffset;
  integers[32] = root.lp.variableCount;
  integers[4] = root.point.s.byteOffset || (root.point.s = heap.adopt(Float64Array, root.point.s)).byteOffset;
  integers[0] = root.point.x.byteOffset || (root.point.x = heap.adopt(Float64Array, root.point.x)).byteOffset;
  integers[2] = root.point.y.byteOffset || (root.point.y = heap.adopt(Float64Array, root.point.y)).byteOffset;
  integers[6] = root.point.z.byteOffset || (root.point.z = heap.adopt(Float64Array, root.point.z)).byteOffset;
  integers[10] = root.residuals.dual.byteOffset || (root.residuals.dual = heap.adopt(Float64Array, root.residuals.dual)).byteOffset;
  doubles[21] = root.residuals.dualError;
  doubles[19] = root.residuals.gap;
  integers[12] = root.residuals.miss.byteOffset || (root.residuals.miss = heap.adopt(Float64Array, root.residuals.miss)).byteOffset;
  doubles[18] = root.residuals.objective;
  integers[8] = root.residuals.primal.byteOffset || (root.residuals.primal = heap.adopt(Float64Array, root.residuals.primal)).byteOffset;
  doubles[20] = root.residuals.primalError;
  doubles[23] = root.residuals.typicalPrice;
  doubles[22] = root.residuals.typicalValue;
}

function measureOut(root, heap) {
  const { integers, doubles } = heap;
  root.residuals.dualError = doubles[21];
  root.residuals.gap = doubles[19];
  root.residuals.objective = doubles[18];
  root.residuals.primalError = doubles[20];
  root.residuals.typicalPrice = doubles[23];
  root.residuals.typicalValue = doubles[22];
}

function lineariseIn(root, heap) {
  const { integers, doubles } = heap;
  integers[52] = root.diagonal.byteOffset || (root.diagonal = heap.adopt(Float64Array, root.diagonal)).byteOffset;
  integers[54] = root.give.byteOffset || (root.give = heap.adopt(Float64Array, root.give)).byteOffset;
  integers[48] = root.inverseS.byteOffset || (root.inverseS = heap.adopt(Float64Array, root.inverseS)).byteOffset;
  integers[50] = root.inverseZ.byteOffset || (root.inverseZ = heap.adopt(Float64Array, root.inverseZ)).byteOffset;
  integers[34] = root.lp.boundCount;
  integers[30] = root.lp.columnCount;
  integers[28] = root.lp.isFixed.byteOffset || (root.lp.isFixed = heap.adopt(Uint8Array, root.lp.isFixed)).byteOffset;
  integers[22] = root.lp.variable.byteOffset || (root.lp.variable = heap.adopt(Int32Array, root.lp.variable)).byteOffset;
  integers[32] = root.lp.variableCount;
  integers[4] = root.point.s.byteOffset || (root.point.s = heap.adopt(Float64Array, root.point.s)).byteOffset;
  integers[6] = root.point.z.byteOffset || (root.point.z = heap.adopt(Float64Array, root.point.z)).byteOffset;
}

function lineariseOut(root, heap) {
  const { integers, doubles } = heap;
  
}

function aimAtStartIn(root, heap) {
  const { integers, doubles } = heap;
  integers[56] = root.aim.byteOffset || (root.aim = heap.adopt(Float64Array, root.aim)).byteOffset;
  integers[54] = root.give.byteOffset || (root.give = heap.adopt(Float64Array, root.give)).byteOffset;
  integers[48] = root.inverseS.byteOffset || (root.inverseS = heap.adopt(Float64Array, root.inverseS)).byteOffset;
  integers[34] = root.lp.boundCount;
  integers[30] = root.lp.columnCount;
  integers[20] = root.lp.cost.byteOffset || (root.lp.cost = heap.adopt(Float64Array, root.lp.cost)).byteOffset;
  integers[16] = root.lp.index.byteOffset || (root.lp.index = heap.adopt(Int32Array, root.lp.index)).byteOffset;
  integers[28] = root.lp.isFixed.byteOffset || (root.lp.isFixed = heap.adopt(Uint8Array, root.lp.isFixed)).byteOffset;
  integers[26] = root.lp.side.byteOffset || (root.lp.side = heap.adopt(Float64Array, root.lp.side)).byteOffset;
  integers[24] = root.lp.sign.byteOffset || (root.lp.sign = heap.adopt(Float64Array, root.lp.sign)).byteOffset;
  integers[14] = root.lp.start.byteOffset || (root.lp.start = heap.adopt(Int32Array, root.lp.start)).byteOffset;
  integers[18] = root.lp.value.byteOffset || (root.lp.value = heap.adopt(Float64Array, root.lp.value)).byteOffset;
  integers[22] = root.lp.variable.byteOffset || (root.lp.variable = heap.adopt(Int32Array, root.lp.variable)).byteOffset;
  integers[32] = root.lp.variableCount;
  integers[4] = root.point.s.byteOffset || (root.point.s = heap.adopt(Float64Array, root.point.s)).byteOffset;
  integers[0] = root.point.x.byteOffset || (root.point.x = heap.adopt(Float64Array, root.point.x)).byteOffset;
  integers[2] = root.point.y.byteOffset || (root.point.y = heap.adopt(Float64Array, root.point.y)).byteOffset;
  integers[6] = root.point.z.byteOffset || (root.point.z = heap.adopt(Float64Array, root.point.z)).byteOffset;
  integers[58] = root.pull.byteOffset || (root.pull = heap.adopt(Float64Array, root.pull)).byteOffset;
  integers[10] = root.residuals.dual.byteOffset || (root.residuals.dual = heap.adopt(Float64Array, root.residuals.dual)).byteOffset;
  doubles[21] = root.residuals.dualError;
  doubles[19] = root.residuals.gap;
  integers[12] = root.residuals.miss.byteOffset || (root.residuals.miss = heap.adopt(Float64Array, root.residuals.miss)).byteOffset;
  doubles[18] = root.residuals.objective;
  integers[8] = root.residuals.primal.byteOffset || (root.residuals.primal = heap.adopt(Float64Array, root.residuals.primal)).byteOffset;
  doubles[20] = root.residuals.primalError;
  doubles[23] = root.residuals.typicalPrice;
  doubles[22] = root.residuals.typicalValue;
  integers[60] = root.rhs.byteOffset || (root.rhs = heap.adopt(Float64Array, root.rhs)).byteOffset;
}

function aimAtStartOut(root, heap) {
  const { integers, doubles } = heap;
  root.residuals.dualError = doubles[21];
  root.residuals.gap = doubles[19];
  root.residuals.objective = doubles[18];
  root.residuals.primalError = doubles[20];
  root.residuals.typicalPrice = doubles[23];
  root.residuals.typicalValue = doubles[22];
}

function startIn(root, heap) {
  const { integers, doubles } = heap;
  integers[34] = root.lp.boundCount;
  integers[30] = root.lp.columnCount;
  integers[20] = root.lp.cost.byteOffset || (root.lp.cost = heap.adopt(Float64Array, root.lp.cost)).byteOffset;
  integers[26] = root.lp.side.byteOffset || (root.lp.side = heap.adopt(Float64Array, root.lp.side)).byteOffset;
  integers[24] = root.lp.sign.byteOffset || (root.lp.sign = heap.adopt(Float64Array, root.lp.sign)).byteOffset;
  integers[22] = root.lp.variable.byteOffset || (root.lp.variable = heap.adopt(Int32Array, root.lp.variable)).byteOffset;
  integers[32] = root.lp.variableCount;
  integers[4] = root.point.s.byteOffset || (root.point.s = heap.adopt(Float64Array, root.point.s)).byteOffset;
  integers[0] = root.point.x.byteOffset || (root.point.x = heap.adopt(Float64Array, root.point.x)).byteOffset;
  integers[2] = root.point.y.byteOffset || (root.point.y = heap.adopt(Float64Array, root.point.y)).byteOffset;
  integers[6] = root.point.z.byteOffset || (root.point.z = heap.adopt(Float64Array, root.point.z)).byteOffset;
  integers[62] = root.step.x.byteOffset || (root.step.x = heap.adopt(Float64Array, root.step.x)).byteOffset;
  integers[64] = root.trial.y.byteOffset || (root.trial.y = heap.adopt(Float64Array, root.trial.y)).byteOffset;
  integers[66] = root.trial.z.byteOffset || (root.trial.z = heap.adopt(Float64Array, root.trial.z)).byteOffset;
}

function startOut(root, heap) {
  const { integers, doubles } = heap;
  
}

function aimAtIn(root, heap) {
  const { integers, doubles } = heap;
  integers[56] = root.aim.byteOffset || (root.aim = heap.adopt(Float64Array, root.aim)).byteOffset;
  integers[54] = root.give.byteOffset || (root.give = heap.adopt(Float64Array, root.give)).byteOffset;
  integers[48] = root.inverseS.byteOffset || (root.inverseS = heap.adopt(Float64Array, root.inverseS)).byteOffset;
  integers[34] = root.lp.boundCount;
  integers[30] = root.lp.columnCount;
  integers[24] = root.lp.sign.byteOffset || (root.lp.sign = heap.adopt(Float64Array, root.lp.sign)).byteOffset;
  integers[22] = root.lp.variable.byteOffset || (root.lp.variable = heap.adopt(Int32Array, root.lp.variable)).byteOffset;
  integers[32] = root.lp.variableCount;
  integers[4] = root.point.s.byteOffset || (root.point.s = heap.adopt(Float64Array, root.point.s)).byteOffset;
  integers[6] = root.point.z.byteOffset || (root.point.z = heap.adopt(Float64Array, root.point.z)).byteOffset;
  integers[58] = root.pull.byteOffset || (root.pull = heap.adopt(Float64Array, root.pull)).byteOffset;
  integers[10] = root.residuals.dual.byteOffset || (root.residuals.dual = heap.adopt(Float64Array, root.residuals.dual)).byteOffset;
  integers[12] = root.residuals.miss.byteOffset || (root.residuals.miss = heap.adopt(Float64Array, root.residuals.miss)).byteOffset;
  integers[8] = root.residuals.primal.byteOffset || (root.residuals.primal = heap.adopt(Float64Array, root.residuals.primal)).byteOffset;
  integers[60] = root.rhs.byteOffset || (root.rhs = heap.adopt(Float64Array, root.rhs)).byteOffset;
  integers[68] = root.step.s.byteOffset || (root.step.s = heap.adopt(Float64Array, root.step.s)).byteOffset;
  integers[70] = root.step.z.byteOffset || (root.step.z = heap.adopt(Float64Array, root.step.z)).byteOffset;
}

function aimAtOut(root, heap) {
  const { integers, doubles } = heap;
  
}

function aimAtCentreIn(root, heap) {
  const { integers, doubles } = heap;
  integers[56] = root.aim.byteOffset || (root.aim = heap.adopt(Float64Array, root.aim)).byteOffset;
  integers[54] = root.give.byteOffset || (root.give = heap.adopt(Float64Array, root.give)).byteOffset;
  integers[48] = root.inverseS.byteOffset || (root.inverseS = heap.adopt(Float64Array, root.inverseS)).byteOffset;
  integers[34] = root.lp.boundCount;
  integers[30] = root.lp.columnCount;
  integers[24] = root.lp.sign.byteOffset || (root.lp.sign = heap.adopt(Float64Array, root.lp.sign)).byteOffset;
  integers[22] = root.lp.variable.byteOffset || (root.lp.variable = heap.adopt(Int32Array, root.lp.variable)).byteOffset;
  integers[32] = root.lp.variableCount;
  integers[4] = root.point.s.byteOffset || (root.point.s = heap.adopt(Float64Array, root.point.s)).byteOffset;
  integers[6] = root.point.z.byteOffset || (root.point.z = heap.adopt(Float64Array, root.point.z)).byteOffset;
  integers[58] = root.pull.byteOffset || (root.pull = heap.adopt(Float64Array, root.pull)).byteOffset;
  integers[10] = root.residuals.dual.byteOffset || (root.residuals.dual = heap.adopt(Float64Array, root.residuals.dual)).byteOffset;
  integers[12] = root.residuals.miss.byteOffset || (root.residuals.miss = heap.adopt(Float64Array, root.residuals.miss)).byteOffset;
  integers[8] = root.residuals.primal.byteOffset || (root.residuals.primal = heap.adopt(Float64Array, root.residuals.primal)).byteOffset;
  integers[60] = root.rhs.byteOffset || (root.rhs = heap.adopt(Float64Array, root.rhs)).byteOffset;
  integers[68] = root.step.s.byteOffset || (root.step.s = heap.adopt(Float64Array, root.step.s)).byteOffset;
  integers[70] = root.step.z.byteOffset || (root.step.z = heap.adopt(Float64Array, root.step.z)).byteOffset;
}

function aimAtCentreOut(root, heap) {
  const { integers, doubles } = heap;
  
}

function expandIn(root, heap) {
  const { integers, doubles } = heap;
  integers[56] = root.aim.byteOffset || (root.aim = heap.adopt(Float64Array, root.aim)).byteOffset;
  integers[54] = root.give.byteOffset || (root.give = heap.adopt(Float64Array, root.give)).byteOffset;
  integers[48] = root.inverseS.byteOffset || (root.inverseS = heap.adopt(Float64Array, root.inverseS)).byteOffset;
  integers[50] = root.inverseZ.byteOffset || (root.inverseZ = heap.adopt(Float64Array, root.inverseZ)).byteOffset;
  integers[34] = root.lp.boundCount;
  integers[30] = root.lp.columnCount;
  integers[24] = root.lp.sign.byteOffset || (root.lp.sign = heap.adopt(Float64Array, root.lp.sign)).byteOffset;
  integers[22] = root.lp.variable.byteOffset || (root.lp.variable = heap.adopt(Int32Array, root.lp.variable)).byteOffset;
  integers[32] = root.lp.variableCount;
  integers[6] = root.point.z.byteOffset || (root.point.z = heap.adopt(Float64Array, root.point.z)).byteOffset;
  integers[58] = root.pull.byteOffset || (root.pull = heap.adopt(Float64Array, root.pull)).byteOffset;
  integers[12] = root.residuals.miss.byteOffset || (root.residuals.miss = heap.adopt(Float64Array, root.residuals.miss)).byteOffset;
  doubles[39] = root.trial.dualRoom;
  doubles[38] = root.trial.primalRoom;
  integers[74] = root.trial.s.byteOffset || (root.trial.s = heap.adopt(Float64Array, root.trial.s)).byteOffset;
  integers[72] = root.trial.x.byteOffset || (root.trial.x = heap.adopt(Float64Array, root.trial.x)).byteOffset;
  integers[64] = root.trial.y.byteOffset || (root.trial.y = heap.adopt(Float64Array, root.trial.y)).byteOffset;
  integers[66] = root.trial.z.byteOffset || (root.trial.z = heap.adopt(Float64Array, root.trial.z)).byteOffset;
}

function expandOut(root, heap) {
  const { integers, doubles } = heap;
  root.trial.dualRoom = doubles[39];
  root.trial.primalRoom = doubles[38];
}

function gapAfterIn(root, heap) {
  const { integers, doubles } = heap;
  integers[34] = root.lp.boundCount;
  integers[4] = root.point.s.byteOffset || (root.point.s = heap.adopt(Float64Array, root.point.s)).byteOffset;
  integers[6] = root.point.z.byteOffset || (root.point.z = heap.adopt(Float64Array, root.point.z)).byteOffset;
  integers[68] = root.step.s.byteOffset || (root.step.s = heap.adopt(Float64Array, root.step.s)).byteOffset;
  integers[70] = root.step.z.byteOffset || (root.step.z = heap.adopt(Float64Array, root.step.z)).byteOffset;
}

function gapAfterOut(root, heap) {
  const { integers, doubles } = heap;
  
}

function moveIn(root, heap) {
  const { integers, doubles } = heap;
  integers[4] = root.point.s.byteOffset || (root.point.s = heap.adopt(Float64Array, root.point.s)).byteOffset;
  integers[0] = root.point.x.byteOffset || (root.point.x = heap.adopt(Float64Array, root.point.x)).byteOffset;
  integers[2] = root.point.y.byteOffset || (root.point.y = heap.adopt(Float64Array, root.point.y)).byteOffset;
  integers[6] = root.point.z.byteOffset || (root.point.z = heap.adopt(Float64Array, root.point.z)).byteOffset;
  integers[68] = root.step.s.byteOffset || (root.step.s = heap.adopt(Float64Array, root.step.s)).byteOffset;
  integers[62] = root.step.x.byteOffset || (root.step.x = heap.adopt(Float64Array, root.step.x)).byteOffset;
  integers[80] = root.step.y.byteOffset || (root.step.y = heap.adopt(Float64Array, root.step.y)).byteOffset;
  integers[70] = root.step.z.byteOffset || (root.step.z = heap.adopt(Float64Array, root.step.z)).byteOffset;
}

function moveOut(root, heap) {
  const { integers, doubles } = heap;
  
}

const BINARY = 'AGFzbQEAAAABOApgAn9/AX9gAAF/YAR/fH9/AX9gAn9/AGAEf39/fwF/YAAAYAJ8fABgAX8AYAN8fHwAYAJ8fAF8AjMDBGhlYXAGbWVtb3J5AgMBgIAEBGhlYXAIYWxsb2NhdGUAAARoZWFwCGNhbGxCYWNrAAEDFRQCAwAEAwAEAwAFBQYFBwUGCAUJBgddCQdtZWFzdXJlAAwJbGluZWFyaXNlAA0KYWltQXRTdGFydAAPBXN0YXJ0ABAFYWltQXQAEQthaW1BdENlbnRyZQASBmV4cGFuZAATCGdhcEFmdGVyABQEbW92ZQAVCtMtFH4BAXsgAf0UIQQgAyAAQQhrKAIASgRAIABBCGsoAgAhAwsgACACQQN0aiECIAAgA0EDdGohAwJAA0AgAkEgaiADSw0BIAIgBP0LBAAgAiAE/QsEECACQSBqIQIMAAsLAkADQCACIANPDQEgAiABOQMAIAJBCGohAgwACwsgAAsqACABQQhrKAIAIABBCGsoAgBLBEAACyAAIAEgAUEIaygCAEEDdPwKAAALGQAgASAAQQhrKAIATwRAAAsgACABQQN0agt+AQF7IAH9ESEEIAMgAEEIaygCAEoEQCAAQQhrKAIAIQMLIAAgAkECdGohAiAAIANBAnRqIQMCQANAIAJBIGogA0sNASACIAT9CwQAIAIgBP0LBBAgAkEgaiECDAALCwJAA0AgAiADTw0BIAIgATYCACACQQRqIQIMAAsLIAALKgAgAUEIaygCACAAQQhrKAIASwRAAAsgACABIAFBCGsoAgBBAnT8CgAACxkAIAEgAEEIaygCAE8EQAALIAAgAUECdGoLfgEBeyAB/Q8hBCADIABBCGsoAgBKBEAgAEEIaygCACEDCyAAIAJBAHRqIQIgACADQQB0aiEDAkADQCACQSBqIANLDQEgAiAE/QsEACACIAT9CwQQIAJBIGohAgwACwsCQANAIAIgA08NASACIAE6AAAgAkEBaiECDAALCyAACyoAIAFBCGsoAgAgAEEIaygCAEsEQAALIAAgASABQQhrKAIAQQB0/AoAAAsZACABIABBCGsoAgBPBEAACyAAIAFBAHRqC90JGhJ/A3wCfwJ8A38CfAF/AXwBfwF8An8BfAF/A3wBfwF8An8BfAF/A3wBfwJ8An8DfAF/BnwCQEEAKAIAIQBBCCgCACEBQRAoAgAhAkEYKAIAIQNBICgCACEEQSgoAgAhBUEwKAIAIQZBOCgCACEHQcAAKAIAIQhByAAoAgAhCUHQACgCACEKQdgAKAIAIQtB4AAoAgAhDEHoACgCACENQfAAKAIAIQ5B+AAoAgAhD0GAASgCACEQQYgBKAIAIRFEAAAAAAAAAAAhEkQAAAAAAAAAACETRAAAAAAAAAAAIRQCQEEAIRUgFSAPSEUNAANAAkACfCAFIBVBA3RqIRYgFiAKIBVBA3RqKwMAIhc5AwAgFwsaAnwgEiAKIBVBA3RqKwMAIAAgFUEDdGorAwCioCIYIRIgGAsaCwJ/IBUiGUEBaiEVIBkLGiAVIA9IDQALCwJAIA8hGkEAIRsgGiAQSEUNAANAAkAgASAaQQN0aisDACEcIAAgGkEDdGorAwAhHQJAIAcgGiAPa0ECdGooAgQhHiAbIB5IRQ0AA0ACQAJ8IB0gCSAbQQN0aisDACAAIAggG0ECdGooAgBBA3RqKwMAoqEiHyEdIB8LGgJ8IAUgCCAbQQJ0aigCAEEDdGohICAgICArAwAgCSAbQQN0aisDACAcoqEiITkDACAhCxoLAn8gGyIiQQFqIRsgIgsaIBsgHkgNAAsLAnwgBCAaQQN0aiEjICMgHSIkOQMAICQLGgJ8IAUgGkEDdGohJSAlIBwiJjkDACAmCxoCfCAUIBwgHKKgIichFCAnCxoCQAJAIB2ZIBNkRQ0AAnwgHZkiKCETICgLGgwBCwsLAn8gGiIpQQFqIRogKQsaIBogEEgNAAsLRAAAAAAAAAAAISoCQEEAISsgKyARSEUNAANAAkACfCAGICtBA3RqISwgLCAMICtBA3RqKwMAIAAgCyArQQJ0aigCAEEDdGorAwCiIA0gK0EDdGorAwChIAIgK0EDdGorAwChIi05AwAgLQsaAnwgBSALICtBAnRqKAIAQQN0aiEuIC4gLisDACAMICtBA3RqKwMAIAMgK0EDdGorAwCioSIvOQMAIC8LGgJ8ICogAiArQQN0aisDACADICtBA3RqKwMAoqAiMCEqIDALGgJAAkAgBiArQQN0aisDAJkgE2RFDQACfCAGICtBA3RqKwMAmSIxIRMgMQsaDAELCwsCfyArIjJBAWohKyAyCxogKyARSA0ACwtEAAAAAAAAAAAhM0QAAAAAAAAAACE0AkBBACE1IDUgEEhFDQADQAJAAnwgBSA1QQN0aiE2IDYgNisDAEEBIA4gNUEAdGotAABrt6IiNzkDACA3CxoCfCA0IAAgNUEDdGorAwAgACA1QQN0aisDAKKgIjghNCA4CxoCQAJAIAUgNUEDdGorAwCZIDNkRQ0AAnwgBSA1QQN0aisDAJkiOSEzIDkLGgwBCwsLAn8gNSI6QQFqITUgOgsaIDUgEEgNAAsLAnxBkAEgEiI7OQMAIDsLGgJ8QZgBICoiPDkDACA8CxoCfEGgASATIj05AwAgPQsaAnxBqAEgMyI+OQMAID4LGgJ8QbABIDQgELejnyI/OQMAID8LGgJ8QbgBIBQgECAPa0EBarejnyJAOQMAIEALGgsLBwACQBALCwvOBBACfAx/AXwBfwF8AX8BfAF/AXwDfwF8A38BfAF/AXwBfwJAIAAhAiABIQNBwAEoAgAhBEHIASgCACEFQdABKAIAIQZB2AEoAgAhB0EQKAIAIQhBGCgCACEJQdgAKAIAIQpB8AAoAgAhC0H4ACgCACEMQYABKAIAIQ1BiAEoAgAhDiAGIAJBAEH/////BxACGgJAQQAhDyAPIA5IRQ0AA0ACQEQAAAAAAADwPyAIIA9BA3RqKwMAIAkgD0EDdGorAwCioyEQAnwgBCAPQQN0aiERIBEgCSAPQQN0aisDACAQoiISOQMAIBILGgJ8IAUgD0EDdGohEyATIAggD0EDdGorAwAgEKIiFDkDACAUCxoCfCAGIAogD0ECdGooAgBBA3RqIRUgFSAVKwMAIAkgD0EDdGorAwAgBCAPQQN0aisDAKKgIhY5AwAgFgsaCwJ/IA8iF0EBaiEPIBcLGiAPIA5IDQALCwJAQQAhGCAYIAxIRQ0AA0ACQAJAAkAgCyAYQQB0ai0AAEEBRkUNAAJ8IAYgGEEDdGohGSAZRH3DlCWtSbJUIho5AwAgGgsaDAELCwsCfyAYIhtBAWohGCAbCxogGCAMSA0ACwsCQCAMIRwgHCANSEUNAANAAkACfCAHIBxBA3RqIR0gHUEBIAsgHEEAdGotAABrtyAGIBxBA3RqKwMAoyIeOQMAIB4LGgJ8IAYgHEEDdGohHyAfIAcgHEEDdGorAwCaIAOhIiA5AwAgIAsaCwJ/IBwiIUEBaiEcICELGiAcIA1IDQALCwsL5AMJEH8BfAN/AXwDfwF8AX8BfAF/AkBBwAEoAgAhAEHgASgCACEBQegBKAIAIQJB2AEoAgAhA0HwASgCACEEQRgoAgAhBUEgKAIAIQZBKCgCACEHQTAoAgAhCEHYACgCACEJQeAAKAIAIQpB+AAoAgAhC0GAASgCACEMQYgBKAIAIQ0CQEEAIQ4gDiAMSEUNAANAAkACfCAEIA5BA3RqIQ8gDyAHIA5BA3RqKwMAmiIQOQMAIBALGgsCfyAOIhFBAWohDiARCxogDiAMSA0ACwsCQEEAIRIgEiANSEUNAANAAkACfCAEIAkgEkECdGooAgBBA3RqIRMgEyATKwMAIAogEkEDdGorAwAgASASQQN0aisDACAFIBJBA3RqKwMAIAggEkEDdGorAwCioaIgACASQQN0aisDAKKgIhQ5AwAgFAsaCwJ/IBIiFUEBaiESIBULGiASIA1IDQALCwJAIAshFiAWIAxIRQ0AA0ACQAJ8IAIgFkEDdGohFyAXIAQgFkEDdGorAwAiGDkDACAYCxoCfCAEIBZBA3RqIRkgGSAGIBZBA3RqKwMAIAQgFkEDdGorAwAgAyAWQQN0aisDAKKgIho5AwAgGgsaCwJ/IBYiG0EBaiEWIBsLGiAWIAxIDQALCwsLmQEBAX8CQCAAIQFBGCgCAEQAAAAAAAAAAEEAQf////8HEAIaEAtBGCgCAEQAAAAAAADwP0EAQf////8HEAIaQTAoAgBEAAAAAAAAAABBAEH/////BxACGgJAAkAgAUUNAEEoKAIARAAAAAAAAAAAQQBB/////wcQAhoMAQtBICgCAEQAAAAAAAAAAEEAQf////8HEAIaCxAOCwvkBhMKfwJ8An8CfAJ/AXwBfwN8An8BfAF/BHwBfwF8An8BfAF/AXwBfwJAQQAoAgAhAEEQKAIAIQFBGCgCACECQdAAKAIAIQNB2AAoAgAhBEHgACgCACEFQegAKAIAIQZB+AAoAgAhB0GAASgCACEIQYgBKAIAIQlEAAAAAAAAAAAhCkQAAAAAAAAAACELAkBBACEMIAwgCEhFDQADQAJAAnwgACAMQQN0aiENIA0gDSsDAEH4ASgCACAMQQN0aisDAKAiDjkDACAOCxoCfCAKIAAgDEEDdGorAwAgACAMQQN0aisDAKKgIg8hCiAPCxoLAn8gDCIQQQFqIQwgEAsaIAwgCEgNAAsLAkBBACERIBEgB0hFDQADQAJAAnwgCyADIBFBA3RqKwMAIAMgEUEDdGorAwCioCISIQsgEgsaCwJ/IBEiE0EBaiERIBMLGiARIAdIDQALC0EIKAIAQYACKAIAEAMgCiAIt6OfIRQgC0QAAAAAAAAAAGQEfCALIAe3o58FRAAAAAAAAPA/CyEVRAAAAAAAAAAAIRYCQEEAIRcgFyAJSEUNAANAAkACfCABIBdBA3RqIRggGCAFIBdBA3RqKwMAIAAgBCAXQQJ0aigCAEEDdGorAwCiIAYgF0EDdGorAwChIhk5AwAgGQsaAnwgAiAXQQN0aiEaIBpBiAIoAgAgF0EDdGorAwAiGzkDACAbCxoCfCAWIAEgF0EDdGorAwCZoCIcIRYgHAsaAnwgFEQAAAAAAAD4vyABIBdBA3RqKwMAoqUiHSEUIB0LGgJ8IBVEAAAAAAAA+L8gAiAXQQN0aisDAKKlIh4hFSAeCxoLAn8gFyIfQQFqIRcgHwsaIBcgCUgNAAsLAnwgFkQAAAAAAAAAAGQEfCAUIBYgCbejpQVEAAAAAAAA8D8LIiAhFCAgCxoCQEEAISEgISAJSEUNAANAAkACfCABICFBA3RqISIgIiABICFBA3RqKwMARAAAAAAAAAAApSAUoCIjOQMAICMLGgJ8IAIgIUEDdGohJCAkIAIgIUEDdGorAwBEAAAAAAAAAAClIBWgRAAAAAAAAPA/RAAAAAAAACRAIBSiIAEgIUEDdGorAwCjpKIiJTkDACAlCxoLAn8gISImQQFqISEgJgsaICEgCUgNAAsLCwu8AQQCfAh/AXwBfwJAIAAhAiABIQNBECgCACEEQRgoAgAhBUGQAigCACEGQZgCKAIAIQdB4AEoAgAhCAJAQQAhCUGIASgCACEKIAkgCkhFDQADQAJAAnwgCCAJQQN0aiELIAsgAiAEIAlBA3RqKwMAIAUgCUEDdGorAwCioSADIAYgCUEDdGorAwCiIAcgCUEDdGorAwCioSIMOQMAIAwLGgsCfyAJIg1BAWohCSANCxogCSAKSA0ACwsQDgsLyQIKA3wFfwJ8An8EfAF/AXwBfwF8AX8CQCAAIQMgASEEIAIhBUEQKAIAIQZBGCgCACEHQZACKAIAIQhBmAIoAgAhCUHgASgCACEKIAVEAAAAAAAAJECjIQsgBUQAAAAAAAAkQKIhDAJAQQAhDUGIASgCACEOIA0gDkhFDQADQAJAIAYgDUEDdGorAwAgAyAIIA1BA3RqKwMAoqAgByANQQN0aisDACAEIAkgDUEDdGorAwCioKIhDyALIA+hIRAgDyAMoSERIBEgDKEhEgJ8IAogDUEDdGohEyATIBMrAwBEAAAAAAAA4D8gECAQmaCioCIUOQMAIBQLGgJ8IAogDUEDdGohFSAVIBUrAwBEAAAAAAAA4D8gESARmaAgEiASmaChoqEiFjkDACAWCxoLAn8gDSIXQQFqIQ0gFwsaIA0gDkgNAAsLEA4LC4wFDhJ/AXwBfwF8AX8CfAF/AnwBfwF8AX8DfAF/AnwCQEHAASgCACEAQcgBKAIAIQFB4AEoAgAhAkHoASgCACEDQdgBKAIAIQRBoAIoAgAhBUGAAigCACEGQagCKAIAIQdBiAIoAgAhCEEYKAIAIQlBMCgCACEKQdgAKAIAIQtB4AAoAgAhDEH4ACgCACENQYABKAIAIQ5BiAEoAgAhDwJAIA0hECAQIA5IRQ0AA0ACQAJ8IAYgEEEDdGohESARIAUgEEEDdGorAwCaIhI5AwAgEgsaAnwgBSAQQQN0aiETIBMgAyAQQQN0aisDACAFIBBBA3RqKwMAoCAEIBBBA3RqKwMAoiIUOQMAIBQLGgsCfyAQIhVBAWohECAVCxogECAOSA0ACwtEAAAAAAAA4L8hFkQAAAAAAADgvyEXAkBBACEYIBggD0hFDQADQAJAIAwgGEEDdGorAwAgBSALIBhBAnRqKAIAQQN0aisDAKIgCiAYQQN0aisDAKAhGSACIBhBA3RqKwMAIAkgGEEDdGorAwAgGaKhIAAgGEEDdGorAwCiIRoCfCAHIBhBA3RqIRsgGyAZIhw5AwAgHAsaAnwgCCAYQQN0aiEdIB0gGiIeOQMAIB4LGgJAAkAgGSAAIBhBA3RqKwMAoiAWY0UNAAJ8IBkgACAYQQN0aisDAKIiHyEWIB8LGgwBCwsCQAJAIBogASAYQQN0aisDAKIgF2NFDQACfCAaIAEgGEEDdGorAwCiIiAhFyAgCxoMAQsLCwJ/IBgiIUEBaiEYICELGiAYIA9IDQALCwJ8QbACRAAAAAAAAPC/IBajIiI5AwAgIgsaAnxBuAJEAAAAAAAA8L8gF6MiIzkDACAjCxoLC7wBBgJ8BH8BfAJ/AXwBfwJ8IAAhAiABIQNBECgCACEEQRgoAgAhBUGQAigCACEGQZgCKAIAIQdEAAAAAAAAAAAhCAJAQQAhCUGIASgCACEKIAkgCkhFDQADQAJAAnwgCCAEIAlBA3RqKwMAIAIgBiAJQQN0aisDAKKgIAUgCUEDdGorAwAgAyAHIAlBA3RqKwMAoqCioCILIQggCwsaCwJ/IAkiDEEBaiEJIAwLGiAJIApIDQALCyAIDAAACwuRBBICfAF/AXwDfwF8An8BfAN/AXwCfwF8A38BfAJ/AXwDfwF8AX8CQCAAIQIgASEDAkBBACgCACEEIAIhBUH4ASgCACEGAkBBACEHIAcgBEEIaygCAEhFDQADQAJAAnwgBCAHQQN0aiEIIAggCCsDACAFIAYgB0EDdGorAwCioCIJOQMAIAkLGgsCfyAHIgpBAWohByAKCxogByAEQQhrKAIASA0ACwsLAkBBECgCACELIAIhDEGQAigCACENAkBBACEOIA4gC0EIaygCAEhFDQADQAJAAnwgCyAOQQN0aiEPIA8gDysDACAMIA0gDkEDdGorAwCioCIQOQMAIBALGgsCfyAOIhFBAWohDiARCxogDiALQQhrKAIASA0ACwsLAkBBCCgCACESIAMhE0HAAigCACEUAkBBACEVIBUgEkEIaygCAEhFDQADQAJAAnwgEiAVQQN0aiEWIBYgFisDACATIBQgFUEDdGorAwCioCIXOQMAIBcLGgsCfyAVIhhBAWohFSAYCxogFSASQQhrKAIASA0ACwsLAkBBGCgCACEZIAMhGkGYAigCACEbAkBBACEcIBwgGUEIaygCAEhFDQADQAJAAnwgGSAcQQN0aiEdIB0gHSsDACAaIBsgHEEDdGorAwCioCIeOQMAIB4LGgsCfyAcIh9BAWohHCAfCxogHCAZQQhrKAIASA0ACwsLCwsA7AIEbmFtZQG1AhYACGFsbG9jYXRlAQhjYWxsQmFjawIRRmxvYXQ2NEFycmF5LmZpbGwDEEZsb2F0NjRBcnJheS5zZXQEFEZsb2F0NjRBcnJheS5jaGVja2VkBQ9JbnQzMkFycmF5LmZpbGwGDkludDMyQXJyYXkuc2V0BxJJbnQzMkFycmF5LmNoZWNrZWQID1VpbnQ4QXJyYXkuZmlsbAkOVWludDhBcnJheS5zZXQKElVpbnQ4QXJyYXkuY2hlY2tlZAsJbWVhc3VyZS4wDAltZWFzdXJlLjENC2xpbmVhcmlzZS4yDghyZWR1Y2UuMw8MYWltQXRTdGFydC40EAdzdGFydC41EQdhaW1BdC42Eg1haW1BdENlbnRyZS43EwhleHBhbmQuOBQKZ2FwQWZ0ZXIuORUHbW92ZS4xMAItFgAAAQACAAMABAAFAAYABwAIAAkACgALAAwADQAOAA8AEAARABIAEwAUABUA';
// {"digest":"186f490a24aaa1b6","checksIndices":false,"names":["packages/solver/src/continuous/lp/barrier/central-path.ts","packages/solver/src/continuous/lp/barrier/path-lp.ts","packages/solver/src/continuous/lp/barrier/path-point.ts","packages/solver/src/continuous/lp/barrier/residuals.ts","packages/solver/src/numerics/tolerances/barrier.ts","packages/solver/src/numerics/vectors.ts","scripts/compiler/program.mjs","scripts/compiler/routine.mjs","scripts/compiler/sources.mjs","scripts/compiler/values.mjs"]}
