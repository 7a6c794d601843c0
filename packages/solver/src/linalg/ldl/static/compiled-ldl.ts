// @ts-nocheck
// Written by scripts/kernels.mjs from StaticLdl and what it calls. Do not edit.
import { Heap } from '../../heap.ts';
import { StaticLdl } from './static-ldl.ts';

export class CompiledLdl extends StaticLdl {
  constructor(...args: ConstructorParameters<typeof StaticLdl>) {
    super(...args);
    this.heap = Heap.for(BINARY);
    adopt(this, this.heap);
  }

  clear(a0) {
    const root = this, heap = this.heap;
    clearIn(root, heap);
    const result = heap.exports.clear(a0);
    clearOut(root, heap);
    return result;
  }

  eliminate() {
    const root = this, heap = this.heap;
    heap.callBack = () => { const own = heap.callBack; eliminateOut(root, heap); const answer = root.panels.shouldStop(); eliminateIn(root, heap); heap.callBack = own; return answer; };
    eliminateIn(root, heap);
    const result = heap.exports.eliminate();
    eliminateOut(root, heap);
    heap.callBack = undefined;
    return result !== 0;
  }

  substitute() {
    const root = this, heap = this.heap;
    substituteIn(root, heap);
    const result = heap.exports.substitute();
    substituteOut(root, heap);
    return result;
  }
}

function adopt(root, heap) {
  const { integers, doubles } = heap;
  integers[50] = root.panels.firstWaiting.byteOffset || (root.panels.firstWaiting = heap.adopt(Int32Array, root.panels.firstWaiting)).byteOffset;
  integers[72] = root.panels.inverse.byteOffset || (root.panels.inverse = heap.adopt(Float64Array, root.panels.inverse)).byteOffset;
  integers[54] = root.panels.nextWaiting.byteOffset || (root.panels.nextWaiting = heap.adopt(Int32Array, root.panels.nextWaiting)).byteOffset;
  integers[60] = root.panels.pivot.byteOffset || (root.panels.pivot = heap.adopt(Float64Array, root.panels.pivot)).byteOffset;
  integers[58] = root.panels.product.columnAt.byteOffset || (root.panels.product.columnAt = heap.adopt(Int32Array, root.panels.product.columnAt)).byteOffset;
  integers[52] = root.panels.product.rowAt.byteOffset || (root.panels.product.rowAt = heap.adopt(Int32Array, root.panels.product.rowAt)).byteOffset;
  integers[62] = root.panels.product.scaled.byteOffset || (root.panels.product.scaled = heap.adopt(Float64Array, root.panels.product.scaled)).byteOffset;
  integers[56] = root.panels.reached.byteOffset || (root.panels.reached = heap.adopt(Int32Array, root.panels.reached)).byteOffset;
  integers[38] = root.rule.signs.byteOffset || (root.rule.signs = heap.adopt(Float64Array, root.rule.signs)).byteOffset;
  integers[76] = root.solves.part.byteOffset || (root.solves.part = heap.adopt(Float64Array, root.solves.part)).byteOffset;
  integers[36] = root.storage.column.byteOffset || (root.storage.column = heap.adopt(Int32Array, root.storage.column)).byteOffset;
  integers[30] = root.storage.diagonalAt.byteOffset || (root.storage.diagonalAt = heap.adopt(Int32Array, root.storage.diagonalAt)).byteOffset;
  integers[22] = root.storage.entryAt.byteOffset || (root.storage.entryAt = heap.adopt(Int32Array, root.storage.entryAt)).byteOffset;
  integers[6] = root.storage.firstColumn.byteOffset || (root.storage.firstColumn = heap.adopt(Int32Array, root.storage.firstColumn)).byteOffset;
  integers[4] = root.storage.height.byteOffset || (root.storage.height = heap.adopt(Int32Array, root.storage.height)).byteOffset;
  integers[18] = root.storage.node.byteOffset || (root.storage.node = heap.adopt(Int32Array, root.storage.node)).byteOffset;
  integers[12] = root.storage.nodeEnd.byteOffset || (root.storage.nodeEnd = heap.adopt(Int32Array, root.storage.nodeEnd)).byteOffset;
  integers[10] = root.storage.nodeStart.byteOffset || (root.storage.nodeStart = heap.adopt(Int32Array, root.storage.nodeStart)).byteOffset;
  integers[2] = root.storage.order.byteOffset || (root.storage.order = heap.adopt(Int32Array, root.storage.order)).byteOffset;
  integers[32] = root.storage.parent.byteOffset || (root.storage.parent = heap.adopt(Int32Array, root.storage.parent)).byteOffset;
  integers[24] = root.storage.source.byteOffset || (root.storage.source = heap.adopt(Int32Array, root.storage.source)).byteOffset;
  integers[34] = root.storage.start.byteOffset || (root.storage.start = heap.adopt(Int32Array, root.storage.start)).byteOffset;
  integers[26] = root.storage.target.byteOffset || (root.storage.target = heap.adopt(Int32Array, root.storage.target)).byteOffset;
  integers[28] = root.storage.unitOf.byteOffset || (root.storage.unitOf = heap.adopt(Int32Array, root.storage.unitOf)).byteOffset;
  integers[0] = root.storage.value.byteOffset || (root.storage.value = heap.adopt(Float64Array, root.storage.value)).byteOffset;
  integers[8] = root.storage.valueStart.byteOffset || (root.storage.valueStart = heap.adopt(Int32Array, root.storage.valueStart)).byteOffset;
  integers[74] = root.x.byteOffset || (root.x = heap.adopt(Float64Array, root.x)).byteOffset;
}

function clearIn(root, heap) {
  const { integers, doubles } = heap;
  integers[36] = root.storage.column.byteOffset || (root.storage.column = heap.adopt(Int32Array, root.storage.column)).byteOffset;
  integers[30] = root.storage.diagonalAt.byteOffset || (root.storage.diagonalAt = heap.adopt(Int32Array, root.storage.diagonalAt)).byteOffset;
  integers[22] = root.storage.entryAt.byteOffset || (root.storage.entryAt = heap.adopt(Int32Array, root.storage.entryAt)).byteOffset;
  integers[6] = root.storage.firstColumn.byteOffset || (root.storage.firstColumn = heap.adopt(Int32Array, root.storage.firstColumn)).byteOffset;
  integers[4] = root.storage.height.byteOffset || (root.storage.height = heap.adopt(Int32Array, root.storage.height)).byteOffset;
  integers[16] = root.storage.lightCount;
  integers[18] = root.storage.node.byteOffset || (root.storage.node = heap.adopt(Int32Array, root.storage.node)).byteOffset;
  integers[12] = root.storage.nodeEnd.byteOffset || (root.storage.nodeEnd = heap.adopt(Int32Array, root.storage.nodeEnd)).byteOffset;
  integers[10] = root.storage.nodeStart.byteOffset || (root.storage.nodeStart = heap.adopt(Int32Array, root.storage.nodeStart)).byteOffset;
  integers[2] = root.storage.order.byteOffset || (root.storage.order = heap.adopt(Int32Array, root.storage.order)).byteOffset;
  integers[32] = root.storage.parent.byteOffset || (root.storage.parent = heap.adopt(Int32Array, root.storage.parent)).byteOffset;
  integers[20] = root.storage.size;
  integers[24] = root.storage.source.byteOffset || (root.storage.source = heap.adopt(Int32Array, root.storage.source)).byteOffset;
  integers[34] = root.storage.start.byteOffset || (root.storage.start = heap.adopt(Int32Array, root.storage.start)).byteOffset;
  integers[26] = root.storage.target.byteOffset || (root.storage.target = heap.adopt(Int32Array, root.storage.target)).byteOffset;
  integers[14] = root.storage.unitCount;
  integers[28] = root.storage.unitOf.byteOffset || (root.storage.unitOf = heap.adopt(Int32Array, root.storage.unitOf)).byteOffset;
  integers[0] = root.storage.value.byteOffset || (root.storage.value = heap.adopt(Float64Array, root.storage.value)).byteOffset;
  integers[8] = root.storage.valueStart.byteOffset || (root.storage.valueStart = heap.adopt(Int32Array, root.storage.valueStart)).byteOffset;
}

function clearOut(root, heap) {
  const { integers, doubles } = heap;
  if (integers[22] !== (root.storage.entryAt.byteOffset | 0)) root.storage.entryAt = heap.view(Int32Array, integers[22]);
  if (integers[18] !== (root.storage.node.byteOffset | 0)) root.storage.node = heap.view(Int32Array, integers[18]);
  if (integers[26] !== (root.storage.target.byteOffset | 0)) root.storage.target = heap.view(Int32Array, integers[26]);
  if (integers[0] !== (root.storage.value.byteOffset | 0)) root.storage.value = heap.view(Float64Array, integers[0]);
}

function eliminateIn(root, heap) {
  const { integers, doubles } = heap;
  integers[50] = root.panels.firstWaiting.byteOffset || (root.panels.firstWaiting = heap.adopt(Int32Array, root.panels.firstWaiting)).byteOffset;
  integers[72] = root.panels.inverse.byteOffset || (root.panels.inverse = heap.adopt(Float64Array, root.panels.inverse)).byteOffset;
  doubles[34] = root.panels.nextCheck;
  integers[54] = root.panels.nextWaiting.byteOffset || (root.panels.nextWaiting = heap.adopt(Int32Array, root.panels.nextWaiting)).byteOffset;
  doubles[33] = root.panels.operations;
  integers[60] = root.panels.pivot.byteOffset || (root.panels.pivot = heap.adopt(Float64Array, root.panels.pivot)).byteOffset;
  integers[58] = root.panels.product.columnAt.byteOffset || (root.panels.product.columnAt = heap.adopt(Int32Array, root.panels.product.columnAt)).byteOffset;
  integers[52] = root.panels.product.rowAt.byteOffset || (root.panels.product.rowAt = heap.adopt(Int32Array, root.panels.product.rowAt)).byteOffset;
  integers[62] = root.panels.product.scaled.byteOffset || (root.panels.product.scaled = heap.adopt(Float64Array, root.panels.product.scaled)).byteOffset;
  integers[56] = root.panels.reached.byteOffset || (root.panels.reached = heap.adopt(Int32Array, root.panels.reached)).byteOffset;
  doubles[32] = root.panels.scattered;
  integers[46] = root.rule.hasOverflowed ? 1 : 0;
  doubles[21] = root.rule.least;
  integers[40] = root.rule.negative;
  integers[44] = root.rule.replaced;
  doubles[24] = root.rule.replacement;
  integers[38] = root.rule.signs.byteOffset || (root.rule.signs = heap.adopt(Float64Array, root.rule.signs)).byteOffset;
  integers[30] = root.storage.diagonalAt.byteOffset || (root.storage.diagonalAt = heap.adopt(Int32Array, root.storage.diagonalAt)).byteOffset;
  integers[6] = root.storage.firstColumn.byteOffset || (root.storage.firstColumn = heap.adopt(Int32Array, root.storage.firstColumn)).byteOffset;
  integers[16] = root.storage.lightCount;
  integers[18] = root.storage.node.byteOffset || (root.storage.node = heap.adopt(Int32Array, root.storage.node)).byteOffset;
  integers[12] = root.storage.nodeEnd.byteOffset || (root.storage.nodeEnd = heap.adopt(Int32Array, root.storage.nodeEnd)).byteOffset;
  integers[10] = root.storage.nodeStart.byteOffset || (root.storage.nodeStart = heap.adopt(Int32Array, root.storage.nodeStart)).byteOffset;
  integers[20] = root.storage.size;
  integers[26] = root.storage.target.byteOffset || (root.storage.target = heap.adopt(Int32Array, root.storage.target)).byteOffset;
  integers[14] = root.storage.unitCount;
  integers[28] = root.storage.unitOf.byteOffset || (root.storage.unitOf = heap.adopt(Int32Array, root.storage.unitOf)).byteOffset;
  integers[0] = root.storage.value.byteOffset || (root.storage.value = heap.adopt(Float64Array, root.storage.value)).byteOffset;
  integers[8] = root.storage.valueStart.byteOffset || (root.storage.valueStart = heap.adopt(Int32Array, root.storage.valueStart)).byteOffset;
}

function eliminateOut(root, heap) {
  const { integers, doubles } = heap;
  root.panels.nextCheck = doubles[34];
  root.panels.operations = doubles[33];
  root.panels.scattered = doubles[32];
  root.rule.hasOverflowed = integers[46] !== 0;
  root.rule.negative = integers[40];
  root.rule.replaced = integers[44];
}

function substituteIn(root, heap) {
  const { integers, doubles } = heap;
  integers[72] = root.panels.inverse.byteOffset || (root.panels.inverse = heap.adopt(Float64Array, root.panels.inverse)).byteOffset;
  integers[76] = root.solves.part.byteOffset || (root.solves.part = heap.adopt(Float64Array, root.solves.part)).byteOffset;
  integers[6] = root.storage.firstColumn.byteOffset || (root.storage.firstColumn = heap.adopt(Int32Array, root.storage.firstColumn)).byteOffset;
  integers[16] = root.storage.lightCount;
  integers[18] = root.storage.node.byteOffset || (root.storage.node = heap.adopt(Int32Array, root.storage.node)).byteOffset;
  integers[12] = root.storage.nodeEnd.byteOffset || (root.storage.nodeEnd = heap.adopt(Int32Array, root.storage.nodeEnd)).byteOffset;
  integers[10] = root.storage.nodeStart.byteOffset || (root.storage.nodeStart = heap.adopt(Int32Array, root.storage.nodeStart)).byteOffset;
  integers[14] = root.storage.unitCount;
  integers[0] = root.storage.value.byteOffset || (root.storage.value = heap.adopt(Float64Array, root.storage.value)).byteOffset;
  integers[8] = root.storage.valueStart.byteOffset || (root.storage.valueStart = heap.adopt(Int32Array, root.storage.valueStart)).byteOffset;
  integers[74] = root.x.byteOffset || (root.x = heap.adopt(Float64Array, root.x)).byteOffset;
}

function substituteOut(root, heap) {
  const { integers, doubles } = heap;
  
}

const BINARY = 'AGFzbQEAAAABPApgAn9/AX9gAAF/YAR/fH9/AX9gAn9/AGAEf39/fwF/YAAAYAF/AGAEf39/fwBgBX9/f39/AGADf39/AAIzAwRoZWFwBm1lbW9yeQIDAYCABARoZWFwCGFsbG9jYXRlAAAEaGVhcAhjYWxsQmFjawABAxkYAgMABAMABAMABQYGBQcACAkBAQYDBgYFByIDBWNsZWFyAA0JZWxpbWluYXRlABQKc3Vic3RpdHV0ZQAZCplhGH4BAXsgAf0UIQQgAyAAQQhrKAIASgRAIABBCGsoAgAhAwsgACACQQN0aiECIAAgA0EDdGohAwJAA0AgAkEgaiADSw0BIAIgBP0LBAAgAiAE/QsEECACQSBqIQIMAAsLAkADQCACIANPDQEgAiABOQMAIAJBCGohAgwACwsgAAsqACABQQhrKAIAIABBCGsoAgBLBEAACyAAIAEgAUEIaygCAEEDdPwKAAALGQAgASAAQQhrKAIATwRAAAsgACABQQN0agt+AQF7IAH9ESEEIAMgAEEIaygCAEoEQCAAQQhrKAIAIQMLIAAgAkECdGohAiAAIANBAnRqIQMCQANAIAJBIGogA0sNASACIAT9CwQAIAIgBP0LBBAgAkEgaiECDAALCwJAA0AgAiADTw0BIAIgATYCACACQQRqIQIMAAsLIAALKgAgAUEIaygCACAAQQhrKAIASwRAAAsgACABIAFBCGsoAgBBAnT8CgAACxkAIAEgAEEIaygCAE8EQAALIAAgAUECdGoLfgEBeyAB/Q8hBCADIABBCGsoAgBKBEAgAEEIaygCACEDCyAAIAJBAHRqIQIgACADQQB0aiEDAkADQCACQSBqIANLDQEgAiAE/QsEACACIAT9CwQQIAJBIGohAgwACwsCQANAIAIgA08NASACIAE6AAAgAkEBaiECDAALCyAACyoAIAFBCGsoAgAgAEEIaygCAEsEQAALIAAgASABQQhrKAIAQQB0/AoAAAsZACABIABBCGsoAgBPBEAACyAAIAFBAHRqC/kJAUZ/AkBBCCgCACEAQYABKAIAIQFBECgCACECQYgBKAIAIQNBkAEoAgAhBEHgACgCACEFQRgoAgAhBkHAACgCACEHQTgoAgAhCEHQACgCACEJQcgAKAIAIQpBKCgCACELQTAoAgAhDEEgKAIAIQ1B8AAoAgAhDkH4ACgCACEPQdgAKAIAIRBB6AAoAgAhESAIQQQQAEF/QQBB/////wcQBSESIAdBBBAAIRMgB0EBakEEEAAhFCAIQQQQACEVIAlBBBAAIRYCQEEAIRcgFyAHSEUNAANAAkACfyAUIBdBAWpBAnRqIRggGCAUIBdBAnRqKAIAIAIgF0ECdGooAgAgAiAXQQJ0aigCAEEBamxBAXVqIhk2AgAgGQsaCwJ/IBciGkEBaiEXIBoLGiAXIAdIDQALCwJAQQAhGyAbIAlIRQ0AA0ACQCAAIBtBAnRqKAIAIRwCfyAWIBxBAnRqIR0gHUEEIBsgBiAOIBxBAnRqKAIAQQJ0aigCAGtsIh42AgAgHgsaAn8gFSAOIBxBAnRqKAIAQQJ0aiEfIB8gDyAcQQJ0aigCACAWIBxBAnRqKAIAayIgNgIAICALGgJ/IBIgDiAcQQJ0aigCAEECdGohISAhIBsiIjYCACAiCxpBACEjAkAgAyAbQQJ0aigCACEkICQgAyAbQQJ0aigCBEhFDQADQAJAIAAgBCAkQQJ0aigCAEECdGooAgAhJQJAIA4gJUECdGooAgAhJiASICZBAnRqKAIAIBtHRQ0AA0ACQCAMICZBAnRqKAIAIAsgJkECdGooAgBrIScCfyASICZBAnRqISggKCAbIik2AgAgKQsaAn8gCgJ/IAwgJkECdGohKyArICsoAgAiLEEBajYCACAsC0ECdGohKiAqIBwiLTYCACAtCxoCfyAVICZBAnRqIS4gLiAmIAdIBH8gDSAmQQJ0aigCACAnagUCfyAmITAgJyExQSAoAgAgMEECdGooAgAgMUF8cQJ/IDAhMkEYKAIAIDJBAnRqKAIEQRgoAgAgMkECdGooAgBrDAAAC2xqIDFBA3FqDAAACwsiLzYCACAvCxoCQAJAICYgB0hFDQACfyATAn8gIyI0QQFqISMgNAtBAnRqITMgMyAmIjU2AgAgNQsaDAELCwsCfyABICZBAnRqKAIAIjYhJiA2CxogEiAmQQJ0aigCACAbRw0ACwsCfyAQIAUgJEECdGooAgBBAnRqITcgNyAVIA4gJUECdGooAgBBAnRqKAIAIBYgJUECdGooAgBqIjg2AgAgOAsaCwJ/ICQiOUEBaiEkIDkLGiAkIAMgG0ECdGooAgRIDQALCwJAQQAhOiA6ICNIRQ0AA0ACQCATIDpBAnRqKAIAITsgFCA7QQJ0aigCACE8AkAgCyA7QQJ0aigCAEEBaiE9ID0gDCA7QQJ0aigCAEhFDQADQAJAAn8gEQJ/IDwiP0EBaiE8ID8LQQJ0aiE+ID4gFSAOIAogPUECdGooAgBBAnRqKAIAQQJ0aigCACAWIAogPUECdGooAgBBAnRqKAIAaiJANgIAIEALGgsCfyA9IkFBAWohPSBBCxogPSAMIDtBAnRqKAIASA0ACwsCfyAUIDtBAnRqIUIgQiA8IkM2AgAgQwsaCwJ/IDoiREEBaiE6IEQLGiA6ICNIDQALCwsCfyAbIkVBAWohGyBFCxogGyAJSA0ACwsLC9MHATJ/AkAgACEBQQgoAgAhAkEQKAIAIQNBGCgCACEEQSAoAgAhBUEoKAIAIQZBMCgCACEHQTgoAgAhCEHAACgCACEJAn8gBUEAQQJ0aiEKIApBgAIiCzYCACALCxoCQEEAIQwgDCAISEUNAANAAkACfyAMIQ1BGCgCACANQQJ0aigCBEEYKAIAIA1BAnRqKAIAawwAAAshDiAMIAlIBH9BAQUCfyAOIQ8gD0EDakF8cQwAAAsLIRAgECAMIAlIBH8gAyAMQQJ0aigCAAUCfyADIAxBAnRqKAIAIREgEUEDakF8cQwAAAsLaiESAn8gByAMQQJ0aiETIBMgBiAMQQJ0aigCACAQaiIUNgIAIBQLGgJ/IAYgDEEBakECdGohFSAVIAYgDEECdGooAgAgEmoiFjYCACAWCxoCfyAFIAxBAWpBAnRqIRcgFyAFIAxBAnRqKAIAIBIgDmxqIhg2AgAgGAsaAkACQCAMQQFqIAlGRQ0AAn8gBSAMQQFqQQJ0aiEZIBkCfyAFIAxBAnRqKAIEIRsgG0EDakF8cQwAAAsiGjYCACAaCxoMAQsLCwJ/IAwiHEEBaiEMIBwLGiAMIAhIDQALCwJ/QQAgBSAIQQJ0aigCAEEIEAAiHTYCACAdCxoCf0HIACAGIAhBAnRqKAIAQQQQAEHQACgCAEEAQf////8HEAUiHjYCACAeCxoCf0HYAEHgACgCAEEIaygCAEEEEAAiHzYCACAfCxoCf0HoACABQQQQACIgNgIAICALGgJ/QfAAKAIAQdAAKAIAQQJ0aiEhICEgCCIiNgIAICILGgJAQQAhIyAjIAhIRQ0AA0ACQAJAQQAhJCAkAn8gIyElQRgoAgAgJUECdGooAgRBGCgCACAlQQJ0aigCAGsMAAALSEUNAANAAkAgAiAEICNBAnRqKAIAICRqQQJ0aigCACEmAn9ByAAoAgAgBiAjQQJ0aigCACAkakECdGohJyAnICYiKDYCACAoCxoCf0HwACgCACAmQQJ0aiEpICkgIyIqNgIAICoLGgJ/QfgAKAIAICZBAnRqISsgKwJ/ICMhLSAkIS5BICgCACAtQQJ0aigCACAuQXxxAn8gLSEvQRgoAgAgL0ECdGooAgRBGCgCACAvQQJ0aigCAGsMAAALbGogLkEDcWoMAAALQQQgJGxqIiw2AgAgLAsaCwJ/ICQiMEEBaiEkIDALGiAkAn8gIyExQRgoAgAgMUECdGooAgRBGCgCACAxQQJ0aigCAGsMAAALSA0ACwsLAn8gIyIyQQFqISMgMgsaICMgCEgNAAsLEAsLC0EBAX8CQCAAIQECQAJAQQAoAgBBCGsoAgBBAEZFDQAgARAMDAELQQAoAgBEAAAAAAAAAABBAEH/////BxACGgsLC6cFDQx/AnwDfwF8AX8BfAF/AXwBfwF8A38BfAN/AkBBACgCACEAQcgAKAIAIQFBKCgCACECQSAoAgAhA0HoACgCACEEQcAAKAIAIQUgA0EAQQJ0aigCACEGQQAhBwJAQQAhCCAIIAVIRQ0AA0ACQCACIAhBAnRqKAIAIAZqIQkgAiAIQQJ0aigCBCAGaiEKRAAAAAAAAPA/AnwgASACIAhBAnRqKAIAQQJ0aigCACELIAAgCUEDdGorAwAhDEGYASgCACALQQN0aisDACENAkACQAJAIAxEAAAAAAAAAABjDQACQCAMRAAAAAAAAAAAYUUNAiANRAAAAAAAAAAAY0UNAgsLAn9BoAFBoAEoAgAiDkEBajYCACAOCxoMAQsLAkACQAJAAkAgDSAMokGoASsDAGRFDQIgDSAMokQAAAAAAADwf2NFDQILIAxEAAAAAAAAAABiRQ0BCyAMDAIMAQsLAn9BsAFBsAEoAgAiD0EBajYCACAPCxoCf0G4AUG4ASgCAAR/QQEFIAyZRAAAAAAAAPB/Y0ULIhA2AgAgEAsaIA1BwAErAwCiDAAAC6MhEQJ8IAAgCUEDdGohEiASIBEiEzkDACATCxoCQCAJQQFqIRQgFCAKSEUNAANAAkAgACAUQQN0aisDACEVAnwgACAUQQN0aiEWIBYgFSARoiIXOQMAIBcLGgJAIAlBAWohGCAYIBRMRQ0AA0ACQAJ8IAAgBAJ/IAciGkEBaiEHIBoLQQJ0aigCAEEDdGohGSAZIBkrAwAgFSAAIBhBA3RqKwMAoqEiGzkDACAbCxoLAn8gGCIcQQFqIRggHAsaIBggFEwNAAsLCwJ/IBQiHUEBaiEUIB0LGiAUIApIDQALCwsCfyAIIh5BAWohCCAeCxogCCAFSA0ACwsLC4cTQw9/CHsCfw57Bn8CewR/AnsEfwJ7BH8CewZ/AnsBfwF8AX8BfAF/AXwBfwF8Bn8CewF/AXwBfwF8AX8BfAF/AXwGfwJ7AX8BfAF/AXwBfwF8AX8BfAZ/AnsBfwF8AX8BfAF/AXwBfwF8AX8CewN/A3sHfwJ7AX8BfAF/AXwBfwF8AX8BfAF/AkAgACEEIAEhBSACIQYgAyEHQfgBKAIAIQhB6AEoAgAhCUHQASgCACEKQQAoAgAhC0HIACgCACEMIAogDCAGQQJ0aigCAEECdGooAgAhDSAKIAwgBkECdGooAgRBAnRqKAIAIQ4gCiAMIAZBAnRqKAIIQQJ0aigCACEPIAogDCAGQQJ0aigCDEECdGooAgAhECAEQQQgBWxqIRFBACESAkAgEkEDaiAHSEUNAANAAkBEAAAAAAAAAAD9FCETIBMhFCATIRUgEyEWIBMhFyATIRggEyEZIBMhGgJAIAQhG0HAACASbCEcIBsgEUhFDQADQAJAIAsgG0EDdGr9AAQAIR0gCyAbQQN0av0ABBAhHiAIIBxBA3Rq/QoDACEfAnsgEyAdIB/98gH98AEiICETICALGgJ7IBcgHiAf/fIB/fABIiEhFyAhCxoCeyAIIBxBA3Rq/QoDgAQiIiEfICILGgJ7IBQgHSAf/fIB/fABIiMhFCAjCxoCeyAYIB4gH/3yAf3wASIkIRggJAsaAnsgCCAcQQN0av0KA4AIIiUhHyAlCxoCeyAVIB0gH/3yAf3wASImIRUgJgsaAnsgGSAeIB/98gH98AEiJyEZICcLGgJ7IAggHEEDdGr9CgOADCIoIR8gKAsaAnsgFiAdIB/98gH98AEiKSEWICkLGgJ7IBogHiAf/fIB/fABIiohGiAqCxoCfyAcIitBAWohHCArCxoLAn8gG0EEaiIsIRsgLAsaIBsgEUgNAAsLAkACQAJAIA4gDUEBakZFDQEgECAPQQFqRkUNAQsCQCALIS0gCSASQQJ0aigCACEuIA0hLyAPITAgEyExIBchMiAtIC8gLmpBA3RqIC0gLyAuakEDdGr9AAQAIDH98QH9CwQAIC0gMCAuakEDdGogLSAwIC5qQQN0av0ABAAgMv3xAf0LBAALAkAgCyEzIAkgEkECdGooAgQhNCANITUgDyE2IBQhNyAYITggMyA1IDRqQQN0aiAzIDUgNGpBA3Rq/QAEACA3/fEB/QsEACAzIDYgNGpBA3RqIDMgNiA0akEDdGr9AAQAIDj98QH9CwQACwJAIAshOSAJIBJBAnRqKAIIITogDSE7IA8hPCAVIT0gGSE+IDkgOyA6akEDdGogOSA7IDpqQQN0av0ABAAgPf3xAf0LBAAgOSA8IDpqQQN0aiA5IDwgOmpBA3Rq/QAEACA+/fEB/QsEAAsCQCALIT8gCSASQQJ0aigCDCFAIA0hQSAPIUIgFiFDIBohRCA/IEEgQGpBA3RqID8gQSBAakEDdGr9AAQAIEP98QH9CwQAID8gQiBAakEDdGogPyBCIEBqQQN0av0ABAAgRP3xAf0LBAALDAELAkAgCyFFIAkgEkECdGooAgAhRiANIUcgDiFIIA8hSSAQIUogEyFLIBchTAJ8IEUgRyBGakEDdGohTSBNIE0rAwAgS/0hAKEiTjkDACBOCxoCfCBFIEggRmpBA3RqIU8gTyBPKwMAIEv9IQGhIlA5AwAgUAsaAnwgRSBJIEZqQQN0aiFRIFEgUSsDACBM/SEAoSJSOQMAIFILGgJ8IEUgSiBGakEDdGohUyBTIFMrAwAgTP0hAaEiVDkDACBUCxoLAkAgCyFVIAkgEkECdGooAgQhViANIVcgDiFYIA8hWSAQIVogFCFbIBghXAJ8IFUgVyBWakEDdGohXSBdIF0rAwAgW/0hAKEiXjkDACBeCxoCfCBVIFggVmpBA3RqIV8gXyBfKwMAIFv9IQGhImA5AwAgYAsaAnwgVSBZIFZqQQN0aiFhIGEgYSsDACBc/SEAoSJiOQMAIGILGgJ8IFUgWiBWakEDdGohYyBjIGMrAwAgXP0hAaEiZDkDACBkCxoLAkAgCyFlIAkgEkECdGooAgghZiANIWcgDiFoIA8haSAQIWogFSFrIBkhbAJ8IGUgZyBmakEDdGohbSBtIG0rAwAga/0hAKEibjkDACBuCxoCfCBlIGggZmpBA3RqIW8gbyBvKwMAIGv9IQGhInA5AwAgcAsaAnwgZSBpIGZqQQN0aiFxIHEgcSsDACBs/SEAoSJyOQMAIHILGgJ8IGUgaiBmakEDdGohcyBzIHMrAwAgbP0hAaEidDkDACB0CxoLAkAgCyF1IAkgEkECdGooAgwhdiANIXcgDiF4IA8heSAQIXogFiF7IBohfAJ8IHUgdyB2akEDdGohfSB9IH0rAwAge/0hAKEifjkDACB+CxoCfCB1IHggdmpBA3RqIX8gfyB/KwMAIHv9IQGhIoABOQMAIIABCxoCfCB1IHkgdmpBA3RqIYEBIIEBIIEBKwMAIHz9IQChIoIBOQMAIIIBCxoCfCB1IHogdmpBA3RqIYMBIIMBIIMBKwMAIHz9IQGhIoQBOQMAIIQBCxoLCwsCfyASQQRqIoUBIRIghQELGiASQQNqIAdIDQALCwJAIBIgB0hFDQADQAJARAAAAAAAAAAA/RQhhgEghgEhhwECQCAEIYgBQcAAIBJsIYkBIIgBIBFIRQ0AA0ACQCAIAn8giQEiigFBAWohiQEgigELQQN0av0KAwAhiwECeyCGASALIIgBQQN0av0ABAAgiwH98gH98AEijAEhhgEgjAELGgJ7IIcBIAsgiAFBA3Rq/QAEECCLAf3yAf3wASKNASGHASCNAQsaCwJ/IIgBQQRqIo4BIYgBII4BCxogiAEgEUgNAAsLAkAgCyGPASAJIBJBAnRqKAIAIZABIA0hkQEgDiGSASAPIZMBIBAhlAEghgEhlQEghwEhlgECfCCPASCRASCQAWpBA3RqIZcBIJcBIJcBKwMAIJUB/SEAoSKYATkDACCYAQsaAnwgjwEgkgEgkAFqQQN0aiGZASCZASCZASsDACCVAf0hAaEimgE5AwAgmgELGgJ8II8BIJMBIJABakEDdGohmwEgmwEgmwErAwAglgH9IQChIpwBOQMAIJwBCxoCfCCPASCUASCQAWpBA3RqIZ0BIJ0BIJ0BKwMAIJYB/SEBoSKeATkDACCeAQsaCwsCfyASIp8BQQFqIRIgnwELGiASIAdIDQALCwsL2gYEHX8BfAt/AnwCfyAAIQIgASEDQcgAKAIAIQRBKCgCACEFQTAoAgAhBkHwACgCACEHQfgAKAIAIQgCfyADIQlBGCgCACAJQQJ0aigCBEEYKAIAIAlBAnRqKAIAawwAAAshCiAFIANBAnRqKAIAIQtB4AEoAgAgA0ECdGooAgAhDCAGIANBAnRqKAIAIQ1BACEOAkACQCAMIA5qIA1IRQ0BIAcgBCAMIA5qQQJ0aigCAEECdGooAgAgAkZFDQELA0ACQAJ/QegBKAIAIA5BAnRqIQ8gDyAIIAQgDCAOakECdGooAgBBAnRqKAIAQdABKAIAIAQgDCAOakECdGooAgBBAnRqKAIAayIQNgIAIBALGgJAIAMhESAMIA5qIAtrIRIgCiETIA4hFEHwASgCACEVQfgBKAIAIRZBACgCACEXAn8gESEYIBIhGUEgKAIAIBhBAnRqKAIAIBlBfHECfyAYIRpBGCgCACAaQQJ0aigCBEEYKAIAIBpBAnRqKAIAawwAAAtsaiAZQQNxagwAAAshG0EYKAIAIBFBAnRqKAIAIRwCQEEAIR0gHSATSEUNAANAAkACfCAWQcAAIBRsIB1qQQN0aiEeIB4gFyAbQQQgHWxqQQN0aisDACAVIBwgHWpBA3RqKwMAoiIfOQMAIB8LGgsCfyAdIiBBAWohHSAgCxogHSATSA0ACwsLCwJ/IA4iIUEBaiEOICELGgJAIAwgDmogDUhFDQAgByAEIAwgDmpBAnRqKAIAQQJ0aigCACACRg0BCwsLAkAgDCALa0F8cSEiIAsgImogDUhFDQADQAJAIA4iJAJ/IAsgImpBBGogDGshIyAjQQNqQXxxDAAACyIlICQgJUgbISYCfyADIScgIiEoQSAoAgAgJ0ECdGooAgAgKEF8cQJ/ICchKUEYKAIAIClBAnRqKAIEQRgoAgAgKUECdGooAgBrDAAAC2xqIChBA3FqDAAACyAKIAsgImogJhAPCwJ/ICJBBGoiKiEiICoLGiALICJqIA1IDQALCwJ8QYACQYACKwMAIA63IA0gDGsgDkEBdWu3oqAiKzkDACArCxoCfEGIAkGIAisDACAKtyAOt6IgDSAMayAOQQF1a7eioCIsOQMAICwLGiAMIA5qDAAACwvrAgcHfwF7An8CewF/A3sDfwJAIAAhBSABIQYgAiEHIAMhCCAEIQlBACgCACEKQfgBKAIAIQtBoAIoAgAgCUEDdGr9CgMAIQwCQEEAIQ0gBSEOIA0gB0hFDQADQAJAIAogDkEEIAhsakEDdGr9AAQAIQ8gCiAOQQQgCGxqQQN0av0ABBAhEAJAQQAhESARIAhIRQ0AA0ACQCALQQQgCGwgEWpBA3Rq/QoDACESAnsgDyAKIA5BBCARbGpBA3Rq/QAEACAS/fIB/fEBIhMhDyATCxoCeyAQIAogDkEEIBFsakEDdGr9AAQQIBL98gH98QEiFCEQIBQLGgsCfyARIhVBAWohESAVCxogESAISA0ACwsgCiAOQQQgCGxqQQN0aiAPIAz98gH9CwQAIAogDkEEIAhsakEDdGogECAM/fIB/QsEEAJ/IA4gBmoiFiEOIBYLGgsCfyANIhdBAWohDSAXCxogDSAHSA0ACwsLC5IMEB1/AXwNfwF8AX8CfAR/AXwCfwF8AX8BfAJ/AXwHfwF8AkAgACEDIAEhBCACIQVB8AEoAgAhBkGgAigCACEHQQAoAgAhCEHIACgCACEJQSgoAgAhCkH4ASgCACELQegBKAIAIQxBMCgCACADQQJ0aigCACAKIANBAnRqKAIAayENQRgoAgAgA0ECdGooAgAgBGohDgJAQQAhDyAPIAVIRQ0AA0ACQAJ/IAwgD0ECdGohECAQQQQgBCAPamwiETYCACARCxoCQCADIRIgBCAPaiETIAQhFCAPIRVB8AEoAgAhFkH4ASgCACEXQQAoAgAhGAJ/IBIhGSATIRpBICgCACAZQQJ0aigCACAaQXxxAn8gGSEbQRgoAgAgG0ECdGooAgRBGCgCACAbQQJ0aigCAGsMAAALbGogGkEDcWoMAAALIRxBGCgCACASQQJ0aigCACEdAkBBACEeIB4gFEhFDQADQAJAAnwgF0HAACAVbCAeakEDdGohHyAfIBggHEEEIB5sakEDdGorAwAgFiAdIB5qQQN0aisDAKIiIDkDACAgCxoLAn8gHiIhQQFqIR4gIQsaIB4gFEgNAAsLCwsCfyAPIiJBAWohDyAiCxogDyAFSA0ACwsCQCAEISMCQCAjIA1IRQ0BIARBAEpFDQELA0ACQAJ/IAMhJCAjISVBICgCACAkQQJ0aigCACAlQXxxAn8gJCEmQRgoAgAgJkECdGooAgRBGCgCACAmQQJ0aigCAGsMAAALbGogJUEDcWoMAAALIAQgCiADQQJ0aigCACAjaiAFEA8LAn8gI0EEaiInISMgJwsaAkAgIyANSEUNACAEQQBKDQELCwsCfyADISggBCEpQSAoAgAgKEECdGooAgAgKUF8cQJ/ICghKkEYKAIAICpBAnRqKAIEQRgoAgAgKkECdGooAgBrDAAAC2xqIClBA3FqDAAAC0EEIARsaiErAkBBACEsICwgBUhFDQADQAJAAnwgBiAOICxqQQN0aiEtIC0CfCAJIAogA0ECdGooAgAgBGogLGpBAnRqKAIAIS8gCCArQQUgLGxqQQN0aisDACEwQZgBKAIAIC9BA3RqKwMAITECQAJAAkAgMEQAAAAAAAAAAGMNAAJAIDBEAAAAAAAAAABhRQ0CIDFEAAAAAAAAAABjRQ0CCwsCf0GgAUGgASgCACIyQQFqNgIAIDILGgwBCwsCQAJAAkACQCAxIDCiQagBKwMAZEUNAiAxIDCiRAAAAAAAAPB/Y0UNAgsgMEQAAAAAAAAAAGJFDQELIDAMAgwBCwsCf0GwAUGwASgCACIzQQFqNgIAIDMLGgJ/QbgBQbgBKAIABH9BAQUgMJlEAAAAAAAA8H9jRQsiNDYCACA0CxogMUHAASsDAKIMAAALIi45AwAgLgsaAnwgByAOICxqQQN0aiE1IDVEAAAAAAAA8D8gBiAOICxqQQN0aisDAKMiNjkDACA2CxoCQCAsQQFqITcgNyAFSEUNAANAAkACfCALQQQgN2wgLGpBA3RqITggOCAIICtBBCAsbGogN2pBA3RqKwMAIjk5AwAgOQsaAnwgCCArQQQgLGxqIDdqQQN0aiE6IDogOisDACAHIA4gLGpBA3RqKwMAoiI7OQMAIDsLGgJAICxBAWohPCA8IDdMRQ0AA0ACQAJ8IAggK0EEIDxsaiA3akEDdGohPSA9ID0rAwAgCCArQQQgLGxqIDdqQQN0aisDACALQQQgPGwgLGpBA3RqKwMAoqEiPjkDACA+CxoLAn8gPCI/QQFqITwgPwsaIDwgN0wNAAsLCwJ/IDciQEEBaiE3IEALGiA3IAVIDQALCwsCfyAsIkFBAWohLCBBCxogLCAFSA0ACwtBBAJ/IAMhQkEYKAIAIEJBAnRqKAIEQRgoAgAgQkECdGooAgBrDAAAC2whQwJAQQAhRCBEIAVIRQ0AA0ACQCArIENqIEMgDSAEa0EBa0ECdSBEIA4gRGoQEQsCfyBEIkVBAWohRCBFCxogRCAFSA0ACwsCfEGIAkGIAisDACAFtyAEQQJqt6IgDSAEa7eioCJGOQMAIEYLGgsL3wgDIX8BfBd/An9ByAEoAgAhAEHIACgCACEBQSgoAgAhAkEwKAIAIQNBwAAoAgAhBEE4KAIAIQVB0AAoAgAhBkHQASgCACEHIABBfyAEQf////8HEAUaAkAgBCEIIAggBUhFDQADQAJAIAIgCEECdGooAgAhCQJAIAkhCiAKIAMgCEECdGooAgBIRQ0AA0ACQAJ/IAcgASAKQQJ0aigCAEECdGohCyALAn8gCCENIAogCWshDkEgKAIAIA1BAnRqKAIAIA5BfHECfyANIQ9BGCgCACAPQQJ0aigCBEEYKAIAIA9BAnRqKAIAawwAAAtsaiAOQQNxagwAAAsiDDYCACAMCxoLAn8gCiIQQQFqIQogEAsaIAogAyAIQQJ0aigCAEgNAAsLAn8gByAGQQJ0aiERIBFBACISNgIAIBILGgJAIAAgCEECdGooAgBBAE5FDQADQAJAIAAgCEECdGooAgAhEwJ/IAAgCEECdGohFCAUQdgBKAIAIBNBAnRqKAIAIhU2AgAgFQsaAkAgEyEWIAggExAQIRdByAAoAgAhGEEwKAIAIRlB8AAoAgAhGgJAAkAgFyAZIBZBAnRqKAIATkUNAAwCDAELCwJ/QeABKAIAIBZBAnRqIRsgGyAXIhw2AgAgHAsaAn9B2AEoAgAgFkECdGohHSAdQcgBKAIAIBogGCAXQQJ0aigCAEECdGooAgBBAnRqKAIAIh42AgAgHgsaAn9ByAEoAgAgGiAYIBdBAnRqKAIAQQJ0aigCAEECdGohHyAfIBYiIDYCACAgCxoLAkACQEGIAisDAEGQAisDAGNFDQAMAgwBCwsCfEGQAkGIAisDAEQAAAAA0BJzQaAiITkDACAhCxoCQAJAEAFFDQBBAAwIDAELCwsgACAIQQJ0aigCAEEATg0ACwsCfyAIISJBGCgCACAiQQJ0aigCBEEYKAIAICJBAnRqKAIAawwAAAshIwJAQQAhJCAkICNIRQ0AA0ACQCAIICRBBCIlICMgJGsiJiAlICZIGxASCwJ/ICRBBGoiJyEkICcLGiAkICNIDQALCwJAQQAhKCAoICNIRQ0AA0ACQAJ/IAcgASAJIChqQQJ0aigCAEECdGohKSApQQAiKjYCACAqCxoLAn8gKCIrQQFqISggKwsaICggI0gNAAsLAkAgCCEtIAkCfyAjISwgLEEDakF8cQwAAAtqIS5ByAAoAgAhL0EwKAIAITBB8AAoAgAhMQJAAkAgLiAwIC1BAnRqKAIATkUNAAwCDAELCwJ/QeABKAIAIC1BAnRqITIgMiAuIjM2AgAgMwsaAn9B2AEoAgAgLUECdGohNCA0QcgBKAIAIDEgLyAuQQJ0aigCAEECdGooAgBBAnRqKAIAIjU2AgAgNQsaAn9ByAEoAgAgMSAvIC5BAnRqKAIAQQJ0aigCAEECdGohNiA2IC0iNzYCACA3CxoLCwJ/IAgiOEEBaiEIIDgLGiAIIAVIDQALC0EBDAAACwsMAAJ/EA4QEwwAAAsLswIHCX8BfAF/AXwDfwF8An8CQCAAIQFBACgCACECQcgAKAIAIQNBKCgCACEEQSAoAgAhBUHAACgCACEGIAVBAEECdGooAgAhBwJAQQAhCEEAIQkgCCAGSEUNAANAAkAgASADIAlBAnRqKAIAQQN0aisDACEKAnwgASADIAlBAnRqKAIAQQN0aiELIAsgCiACIAkgB2pBA3RqKwMAoiIMOQMAIAwLGgJAIAQgCEECdGooAgQhDQJ/IAlBAWoiDiEJIA4LIA1IRQ0AA0ACQAJ8IAEgAyAJQQJ0aigCAEEDdGohDyAPIA8rAwAgAiAJIAdqQQN0aisDACAKoqEiEDkDACAQCxoLAn8gCUEBaiIRIQkgEQsgDUgNAAsLCwJ/IAgiEkEBaiEIIBILGiAIIAZIDQALCwsLrgcVEX8CewR/A3sCfwF8AX8BfAF/AXwBfwF8AX8BfAF/AXwCfwF8AX8BfAV/AkAgACECIAEhA0GwAigCACEEQQAoAgAhBUHIACgCACEGQSgoAgAhB0EwKAIAIQhBICgCACEJQRgoAgAhCkHAACgCACELQTgoAgAhDAJAIAshDSANIAxIRQ0AA0ACQAJ/IA0hDkEYKAIAIA5BAnRqKAIEQRgoAgAgDkECdGooAgBrDAAACyEPAkBBACEQIAcgDUECdGooAgAhESAJIA1BAnRqKAIAIRIgESAIIA1BAnRqKAIASEUNAANAAkBEAAAAAAAAAAD9FCETIBMhFAJAQQAhFSAQIhYgDyIXIBYgF0gbIRggFSAYSEUNAANAAkAgBCAVQQN0av0KAwAhGQJ7IBMgBSASQQQgFWxqQQN0av0ABAAgGf3yAf3wASIaIRMgGgsaAnsgFCAFIBJBBCAVbGpBA3Rq/QAEECAZ/fIB/fABIhshFCAbCxoLAn8gFSIcQQFqIRUgHAsaIBUgGEgNAAsLAnwgAiAGIBFBAnRqKAIAQQN0aiEdIB0gHSsDACAT/SEAoSIeOQMAIB4LGgJ8IAIgBiARQQJ0aigCBEEDdGohHyAfIB8rAwAgE/0hAaEiIDkDACAgCxoCfCACIAYgEUECdGooAghBA3RqISEgISAhKwMAIBT9IQChIiI5AwAgIgsaAnwgAiAGIBFBAnRqKAIMQQN0aiEjICMgIysDACAU/SEBoSIkOQMAICQLGgJAIBAhJQJAICUgD0hFDQEgJSAQQQRqSEUNAQsDQAJAIAIgBiARICVqIBBrQQJ0aigCAEEDdGorAwAhJgJAIBAhJyAnICVIRQ0AA0ACQAJ8ICYgBSASQQQgJ2xqICVqIBBrQQN0aisDACAEICdBA3RqKwMAoqEiKCEmICgLGgsCfyAnIilBAWohJyApCxogJyAlSA0ACwsCfCAEICVBA3RqISogKiAmIis5AwAgKwsaAnwgAiAGIBEgJWogEGtBAnRqKAIAQQN0aiEsICwgJiADIAogDUECdGooAgAgJWpBA3RqKwMAoiItOQMAIC0LGgsCfyAlIi5BAWohJSAuCxoCQCAlIA9IRQ0AICUgEEEEakgNAQsLCwJ/IBFBBGoiLyERIC8LGgJ/IBJBBCAPbGoiMCESIDALGgsCfyAQQQRqIjEhECAxCxogESAIIA1BAnRqKAIASA0ACwsLAn8gDSIyQQFqIQ0gMgsaIA0gDEgNAAsLCwuEBwsXfwF8AX8BfAJ/AXwBfwJ7BH8BewN/AkAgACEBQbACKAIAIQJBACgCACEDQcgAKAIAIQRBKCgCACEFQTAoAgAhBkHAACgCACEHQTgoAgAhCAJAIAhBAWshCSAJIAdORQ0AA0ACQAJ/IAkhCkEYKAIAIApBAnRqKAIEQRgoAgAgCkECdGooAgBrDAAACyELAkBBACEMIAwgC0hFDQADQAJAIAJBAiAMbEEDdGpEAAAAAAAAAAD9FP0LBAALAn8gDCINQQFqIQwgDQsaIAwgC0gNAAsLAkAgBiAJQQJ0aigCACAFIAlBAnRqKAIAa0EBa0F8cSEOIA5BAE5FDQADQAJAIAUgCUECdGooAgAgDmohDwJ/IAkhECAOIRFBICgCACAQQQJ0aigCACARQXxxAn8gECESQRgoAgAgEkECdGooAgRBGCgCACASQQJ0aigCAGsMAAALbGogEUEDcWoMAAALIRMgCyIUIA5BBGoiFSAUIBVIGyEWAkAgFkEBayEXIBcgDk5FDQADQAJAIAJBAiAXbEEDdGorAwAgAkECIBdsQQN0aisDCKAhGAJAIBdBAWogDmshGSAZIBYgDmtIRQ0AA0ACQAJ8IBggAyATQQQgF2xqIBlqQQN0aisDACABIAQgDyAZakECdGooAgBBA3RqKwMAoqAiGiEYIBoLGgsCfyAZIhtBAWohGSAbCxogGSAWIA5rSA0ACwsCfCABIAQgDyAXaiAOa0ECdGooAgBBA3RqIRwgHCAcKwMAIBihIh05AwAgHQsaCwJ/IBciHkEBayEXIB4LGiAXIA5ODQALCyABIAQgD0ECdGooAgBBA3RqKwMA/RQgASAEIA9BAnRqKAIEQQN0aisDAP0iASEfIAEgBCAPQQJ0aigCCEEDdGorAwD9FCABIAQgD0ECdGooAgxBA3RqKwMA/SIBISACQEEAISEgDiIiIAsiIyAiICNIGyEkICEgJEhFDQADQAJAIAMgE0EEICFsakEDdGr9AAQAIB/98gEgAyATQQQgIWxqQQN0av0ABBAgIP3yAf3wASElIAJBAiAhbEEDdGogAkECICFsQQN0av0ABAAgJf3wAf0LBAALAn8gISImQQFqISEgJgsaICEgJEgNAAsLCwJ/IA5BBGsiJyEOICcLGiAOQQBODQALCwsCfyAJIihBAWshCSAoCxogCSAHTg0ACwsLC6QCBwl/AXwCfwF8An8BfAF/AkAgACEBQQAoAgAhAkHIACgCACEDQSgoAgAhBEEgKAIAIQVBwAAoAgAhBiAFQQBBAnRqKAIAIQcCQCAGQQFrIQggBCAGQQJ0aigCACEJIAhBAE5FDQADQAJARAAAAAAAAAAAIQoCQCAEIAhBAnRqKAIAIQsCfyAJQQFrIgwhCSAMCyALSkUNAANAAkACfCAKIAIgCSAHakEDdGorAwAgASADIAlBAnRqKAIAQQN0aisDAKKgIg0hCiANCxoLAn8gCUEBayIOIQkgDgsgC0oNAAsLAnwgASADIAlBAnRqKAIAQQN0aiEPIA8gDysDACAKoSIQOQMAIBALGgsCfyAIIhFBAWshCCARCxogCEEATg0ACwsLCysAAkBBqAIoAgAQFUGoAigCAEGgAigCABAWQagCKAIAEBdBqAIoAgAQGAsLALYDBG5hbWUB9wIaAAhhbGxvY2F0ZQEIY2FsbEJhY2sCEUZsb2F0NjRBcnJheS5maWxsAxBGbG9hdDY0QXJyYXkuc2V0BBRGbG9hdDY0QXJyYXkuY2hlY2tlZAUPSW50MzJBcnJheS5maWxsBg5JbnQzMkFycmF5LnNldAcSSW50MzJBcnJheS5jaGVja2VkCA9VaW50OEFycmF5LmZpbGwJDlVpbnQ4QXJyYXkuc2V0ChJVaW50OEFycmF5LmNoZWNrZWQLC3BsYWNlUm93cy4wDAVsYXkuMQ0HY2xlYXIuMg4LZWxpbWluYXRlLjMPCnN1YnRyYWN0LjQQCHVwZGF0ZS41EQ5maW5pc2hDb2x1bW4uNhIQZWxpbWluYXRlQmxvY2suNxMLZWxpbWluYXRlLjgUC2VsaW1pbmF0ZS45FQpmb3J3YXJkLjEwFgpmb3J3YXJkLjExFwtiYWNrd2FyZC4xMhgLYmFja3dhcmQuMTMZDXN1YnN0aXR1dGUuMTQCNRoAAAEAAgADAAQABQAGAAcACAAJAAoACwAMAA0ADgAPABAAEQASABMAFAAVABYAFwAYABkA';
// {"digest":"41b87d847f52ac77","checksIndices":false,"names":["packages/solver/src/linalg/ldl/static/light-columns.ts","packages/solver/src/linalg/ldl/static/panel-product.ts","packages/solver/src/linalg/ldl/static/panel-solves.ts","packages/solver/src/linalg/ldl/static/panels.ts","packages/solver/src/linalg/ldl/static/pivot-rule.ts","packages/solver/src/linalg/ldl/static/plan.ts","packages/solver/src/linalg/ldl/static/static-ldl.ts","packages/solver/src/linalg/ldl/static/storage.ts","packages/solver/src/linalg/pairs.ts","scripts/compiler/program.mjs","scripts/compiler/routine.mjs","scripts/compiler/sources.mjs","scripts/compiler/values.mjs"]}
