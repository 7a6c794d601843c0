// @ts-nocheck
// Written by scripts/kernels.mjs from MinimumDegree and what it calls. Do not edit.
import { Heap } from '../heap.ts';
import { MinimumDegree } from './minimum-degree.ts';

export class CompiledDegree extends MinimumDegree {
  constructor(...args: ConstructorParameters<typeof MinimumDegree>) {
    super(...args);
    this.heap = Heap.for(BINARY);
    adopt(this, this.heap);
  }

  placeAll(a0) {
    const root = this, heap = this.heap;
    heap.callBack = () => { const own = heap.callBack; placeAllOut(root, heap); const answer = root.shouldStop(); placeAllIn(root, heap); heap.callBack = own; return answer; };
    placeAllIn(root, heap);
    const result = heap.exports.placeAll(a0);
    placeAllOut(root, heap);
    heap.callBack = undefined;
    return result !== 0;
  }
}

function adopt(root, heap) {
  const { integers, doubles } = heap;
  integers[50] = root.cliqueCount.byteOffset || (root.cliqueCount = heap.adopt(Int32Array, root.cliqueCount)).byteOffset;
  integers[12] = root.credit.byteOffset || (root.credit = heap.adopt(Int32Array, root.credit)).byteOffset;
  integers[16] = root.degree.byteOffset || (root.degree = heap.adopt(Int32Array, root.degree)).byteOffset;
  integers[58] = root.hash.byteOffset || (root.hash = heap.adopt(Int32Array, root.hash)).byteOffset;
  integers[62] = root.hashHead.byteOffset || (root.hashHead = heap.adopt(Int32Array, root.hashHead)).byteOffset;
  integers[64] = root.hashNext.byteOffset || (root.hashNext = heap.adopt(Int32Array, root.hashNext)).byteOffset;
  integers[0] = root.kinds.byteOffset || (root.kinds = heap.adopt(Uint8Array, root.kinds)).byteOffset;
  integers[40] = root.list.byteOffset || (root.list = heap.adopt(Int32Array, root.list)).byteOffset;
  integers[54] = root.listLength.byteOffset || (root.listLength = heap.adopt(Int32Array, root.listLength)).byteOffset;
  integers[66] = root.listedAt.byteOffset || (root.listedAt = heap.adopt(Int32Array, root.listedAt)).byteOffset;
  integers[44] = root.memberCount.byteOffset || (root.memberCount = heap.adopt(Int32Array, root.memberCount)).byteOffset;
  integers[42] = root.memberStart.byteOffset || (root.memberStart = heap.adopt(Int32Array, root.memberStart)).byteOffset;
  integers[46] = root.members.byteOffset || (root.members = heap.adopt(Int32Array, root.members)).byteOffset;
  integers[36] = root.nextTwin.byteOffset || (root.nextTwin = heap.adopt(Int32Array, root.nextTwin)).byteOffset;
  integers[4] = root.order.byteOffset || (root.order = heap.adopt(Int32Array, root.order)).byteOffset;
  integers[56] = root.outside.byteOffset || (root.outside = heap.adopt(Int32Array, root.outside)).byteOffset;
  integers[28] = root.queue.filedUnder.byteOffset || (root.queue.filedUnder = heap.adopt(Int32Array, root.queue.filedUnder)).byteOffset;
  integers[22] = root.queue.head.byteOffset || (root.queue.head = heap.adopt(Int32Array, root.queue.head)).byteOffset;
  integers[24] = root.queue.next.byteOffset || (root.queue.next = heap.adopt(Int32Array, root.queue.next)).byteOffset;
  integers[26] = root.queue.previous.byteOffset || (root.queue.previous = heap.adopt(Int32Array, root.queue.previous)).byteOffset;
  integers[52] = root.seenBy.byteOffset || (root.seenBy = heap.adopt(Int32Array, root.seenBy)).byteOffset;
  integers[14] = root.stage.byteOffset || (root.stage = heap.adopt(Uint8Array, root.stage)).byteOffset;
  integers[38] = root.start.byteOffset || (root.start = heap.adopt(Int32Array, root.start)).byteOffset;
  integers[2] = root.state.byteOffset || (root.state = heap.adopt(Uint8Array, root.state)).byteOffset;
  integers[20] = root.weight.byteOffset || (root.weight = heap.adopt(Int32Array, root.weight)).byteOffset;
}

function placeAllIn(root, heap) {
  const { integers, doubles } = heap;
  integers[18] = root.byFill ? 1 : 0;
  integers[50] = root.cliqueCount.byteOffset || (root.cliqueCount = heap.adopt(Int32Array, root.cliqueCount)).byteOffset;
  integers[68] = root.comparisons;
  integers[12] = root.credit.byteOffset || (root.credit = heap.adopt(Int32Array, root.credit)).byteOffset;
  integers[10] = root.currentStage;
  integers[16] = root.degree.byteOffset || (root.degree = heap.adopt(Int32Array, root.degree)).byteOffset;
  integers[58] = root.hash.byteOffset || (root.hash = heap.adopt(Int32Array, root.hash)).byteOffset;
  integers[62] = root.hashHead.byteOffset || (root.hashHead = heap.adopt(Int32Array, root.hashHead)).byteOffset;
  integers[64] = root.hashNext.byteOffset || (root.hashNext = heap.adopt(Int32Array, root.hashNext)).byteOffset;
  integers[0] = root.kinds.byteOffset || (root.kinds = heap.adopt(Uint8Array, root.kinds)).byteOffset;
  integers[6] = root.lastStage;
  integers[40] = root.list.byteOffset || (root.list = heap.adopt(Int32Array, root.list)).byteOffset;
  integers[54] = root.listLength.byteOffset || (root.listLength = heap.adopt(Int32Array, root.listLength)).byteOffset;
  integers[66] = root.listedAt.byteOffset || (root.listedAt = heap.adopt(Int32Array, root.listedAt)).byteOffset;
  integers[44] = root.memberCount.byteOffset || (root.memberCount = heap.adopt(Int32Array, root.memberCount)).byteOffset;
  integers[48] = root.memberEnd;
  integers[42] = root.memberStart.byteOffset || (root.memberStart = heap.adopt(Int32Array, root.memberStart)).byteOffset;
  integers[46] = root.members.byteOffset || (root.members = heap.adopt(Int32Array, root.members)).byteOffset;
  integers[36] = root.nextTwin.byteOffset || (root.nextTwin = heap.adopt(Int32Array, root.nextTwin)).byteOffset;
  integers[4] = root.order.byteOffset || (root.order = heap.adopt(Int32Array, root.order)).byteOffset;
  integers[56] = root.outside.byteOffset || (root.outside = heap.adopt(Int32Array, root.outside)).byteOffset;
  integers[34] = root.placed;
  integers[30] = root.queue.count;
  integers[28] = root.queue.filedUnder.byteOffset || (root.queue.filedUnder = heap.adopt(Int32Array, root.queue.filedUnder)).byteOffset;
  integers[22] = root.queue.head.byteOffset || (root.queue.head = heap.adopt(Int32Array, root.queue.head)).byteOffset;
  integers[32] = root.queue.least;
  integers[24] = root.queue.next.byteOffset || (root.queue.next = heap.adopt(Int32Array, root.queue.next)).byteOffset;
  integers[26] = root.queue.previous.byteOffset || (root.queue.previous = heap.adopt(Int32Array, root.queue.previous)).byteOffset;
  integers[8] = root.remaining;
  integers[52] = root.seenBy.byteOffset || (root.seenBy = heap.adopt(Int32Array, root.seenBy)).byteOffset;
  integers[14] = root.stage.byteOffset || (root.stage = heap.adopt(Uint8Array, root.stage)).byteOffset;
  integers[38] = root.start.byteOffset || (root.start = heap.adopt(Int32Array, root.start)).byteOffset;
  integers[2] = root.state.byteOffset || (root.state = heap.adopt(Uint8Array, root.state)).byteOffset;
  integers[20] = root.weight.byteOffset || (root.weight = heap.adopt(Int32Array, root.weight)).byteOffset;
  doubles[30] = root.work;
}

function placeAllOut(root, heap) {
  const { integers, doubles } = heap;
  root.comparisons = integers[68];
  root.currentStage = integers[10];
  root.memberEnd = integers[48];
  if (integers[46] !== (root.members.byteOffset | 0)) root.members = heap.view(Int32Array, integers[46]);
  root.placed = integers[34];
  root.queue.count = integers[30];
  root.queue.least = integers[32];
  root.remaining = integers[8];
  root.work = doubles[30];
}

const BINARY = 'AGFzbQEAAAABKQdgAn9/AX9gAAF/YAR/fH9/AX9gAn9/AGAEf39/fwF/YAF/AGABfAF/AjMDBGhlYXAGbWVtb3J5AgMBgIAEBGhlYXAIYWxsb2NhdGUAAARoZWFwCGNhbGxCYWNrAAEDExICAwAEAwAEAwADBQUAAAUDBQYHDAEIcGxhY2VBbGwAEwrVORJ+AQF7IAH9FCEEIAMgAEEIaygCAEoEQCAAQQhrKAIAIQMLIAAgAkEDdGohAiAAIANBA3RqIQMCQANAIAJBIGogA0sNASACIAT9CwQAIAIgBP0LBBAgAkEgaiECDAALCwJAA0AgAiADTw0BIAIgATkDACACQQhqIQIMAAsLIAALKgAgAUEIaygCACAAQQhrKAIASwRAAAsgACABIAFBCGsoAgBBA3T8CgAACxkAIAEgAEEIaygCAE8EQAALIAAgAUEDdGoLfgEBeyAB/REhBCADIABBCGsoAgBKBEAgAEEIaygCACEDCyAAIAJBAnRqIQIgACADQQJ0aiEDAkADQCACQSBqIANLDQEgAiAE/QsEACACIAT9CwQQIAJBIGohAgwACwsCQANAIAIgA08NASACIAE2AgAgAkEEaiECDAALCyAACyoAIAFBCGsoAgAgAEEIaygCAEsEQAALIAAgASABQQhrKAIAQQJ0/AoAAAsZACABIABBCGsoAgBPBEAACyAAIAFBAnRqC34BAXsgAf0PIQQgAyAAQQhrKAIASgRAIABBCGsoAgAhAwsgACACQQB0aiECIAAgA0EAdGohAwJAA0AgAkEgaiADSw0BIAIgBP0LBAAgAiAE/QsEECACQSBqIQIMAAsLAkADQCACIANPDQEgAiABOgAAIAJBAWohAgwACwsgAAsqACABQQhrKAIAIABBCGsoAgBLBEAACyAAIAEgAUEIaygCAEEAdPwKAAALGQAgASAAQQhrKAIATwRAAAsgACABQQB0agv1AwMGfwF8En8CQCAAIQIgASEDAkACQAJ/IAIhBEEwKAIAIARBAnRqKAIAQQBOBH9BOCgCACAEQQB0ai0AAEEoKAIATAVBAAsMAAALDQAMAgwBCwsCf0EIKAIAIAJBAHRqIQUgBUEAIgY6AAAgBgsaQcAAKAIAIAJBAnRqKAIAIQdByAAoAgAEfEQAAAAAAAAAACAHtyAHQQFrt6IgA7cgA0EBa7eioaUFRAAAAAAAAAAACyEIQcgAKAIABH9EAAAAAAAAAEAgCEHQACgCACACQQJ0aigCALefo5+i/AanQQByBSAHCyEJAkAgAiEMQQgoAgBBCGsoAgAiCiAJIgsgCiALSBshDUHYACgCACANQQJ0aigCACEOAn9B4AAoAgAgDEECdGohDyAPIA4iEDYCACAQCxoCf0HoACgCACAMQQJ0aiERIBFBfyISNgIAIBILGgJAAkAgDkEATkUNAAJ/QegAKAIAIA5BAnRqIRMgEyAMIhQ2AgAgFAsaDAELCwJ/QdgAKAIAIA1BAnRqIRUgFSAMIhY2AgAgFgsaAn9B8AAoAgAgDEECdGohFyAXIA0iGDYCACAYCxoCf0H4AEH4ACgCACIZQQFqNgIAIBkLGgJAAkAgDUGAASgCAEhFDQACf0GAASANIho2AgAgGgsaDAELCwsLC4wLAUZ/AkAgACEBQZgBKAIAIQJBoAEoAgAhA0GoASgCACEEQbABKAIAIQUCf0G4AQJ/QbgBKAIAIQdBwAEoAgBBICgCAGohCAJAAkAgCCAHQQhrKAIATEUNACAHDAIMAQsLAn8gCCEJIAkgCUEBdWpBIGoMAAALQQQQACEKIAogBxAGIAoMAAALIgY2AgAgBgsaQbgBKAIAIQsCfyAEIAFBAnRqIQwgDEHAASgCACINNgIAIA0LGgJ/QdAAKAIAIAFBAnRqIQ4gDkEAIg82AgAgDwsaIAIgAUECdGooAgBByAEoAgAgAUECdGooAgBqIRACQCACIAFBAnRqKAIAIREgESAQSEUNAANAAkAgAyARQQJ0aigCACESAkAgBCASQQJ0aigCACETIBMgBSASQQJ0aigCAGohFCATIBRIRQ0AA0ACQAJAIAsgE0ECdGooAgAhFSABIRYCQAJAAkBBCCgCACAVQQB0ai0AAEECTg0AQdABKAIAIBVBAnRqKAIAIBZGRQ0BCwwCDAELCwJAAkBBCCgCACAVQQB0ai0AAEEARkUNAAJAIBUhF0HoACgCACAXQQJ0aigCACEYQeAAKAIAIBdBAnRqKAIAIRkCf0H4AEH4ACgCACIaQQFrNgIAIBoLGgJAAkAgGEEATkUNAAJ/QeAAKAIAIBhBAnRqIRsgGyAZIhw2AgAgHAsaDAELAn9B2AAoAgBB8AAoAgAgF0ECdGooAgBBAnRqIR0gHSAZIh42AgAgHgsaCwJAAkAgGUEATkUNAAJ/QegAKAIAIBlBAnRqIR8gHyAYIiA2AgAgIAsaDAELCwsMAQsLAn9BCCgCACAVQQB0aiEhICFBASIiOgAAICILGgJ/QdABKAIAIBVBAnRqISMgIyAWIiQ2AgAgJAsaAn9BuAEoAgACf0HAAUHAASgCACImQQFqNgIAICYLQQJ0aiElICUgFSInNgIAICcLGgJ/QdAAKAIAIBZBAnRqISggKCAoKAIAQdAAKAIAIBVBAnRqKAIAaiIpNgIAICkLGgsLAn8gEyIqQQFqIRMgKgsaIBMgFEgNAAsLAn8gBSASQQJ0aiErICsCf0HQACgCACASQQJ0aiEtIC1BACIuNgIAIC4LIiw2AgAgLAsaCwJ/IBEiL0EBaiERIC8LGiARIBBIDQALCwJAIBAhMCAwIAIgAUECdGooAgBB2AEoAgAgAUECdGooAgBqSEUNAANAAkACQCADIDBBAnRqKAIAITEgASEyAkACQAJAQQgoAgAgMUEAdGotAABBAk4NAEHQASgCACAxQQJ0aigCACAyRkUNAQsMAgwBCwsCQAJAQQgoAgAgMUEAdGotAABBAEZFDQACQCAxITNB6AAoAgAgM0ECdGooAgAhNEHgACgCACAzQQJ0aigCACE1An9B+ABB+AAoAgAiNkEBazYCACA2CxoCQAJAIDRBAE5FDQACf0HgACgCACA0QQJ0aiE3IDcgNSI4NgIAIDgLGgwBCwJ/QdgAKAIAQfAAKAIAIDNBAnRqKAIAQQJ0aiE5IDkgNSI6NgIAIDoLGgsCQAJAIDVBAE5FDQACf0HoACgCACA1QQJ0aiE7IDsgNCI8NgIAIDwLGgwBCwsLDAELCwJ/QQgoAgAgMUEAdGohPSA9QQEiPjoAACA+CxoCf0HQASgCACAxQQJ0aiE/ID8gMiJANgIAIEALGgJ/QbgBKAIAAn9BwAFBwAEoAgAiQkEBajYCACBCC0ECdGohQSBBIDEiQzYCACBDCxoCf0HQACgCACAyQQJ0aiFEIEQgRCgCAEHQACgCACAxQQJ0aigCAGoiRTYCACBFCxoLCwJ/IDAiRkEBaiEwIEYLGiAwIAIgAUECdGooAgBB2AEoAgAgAUECdGooAgBqSA0ACwsLC8UCARN/AkAgACEBQZgBKAIAIQJBoAEoAgAhA0G4ASgCACEEQcgBKAIAIQVB0AEoAgAhBkHgASgCACEHQdAAKAIAIQgCQEGoASgCACABQQJ0aigCACEJIAlBwAEoAgBIRQ0AA0ACQCAEIAlBAnRqKAIAIQoCQCACIApBAnRqKAIAIQsgCyAFIApBAnRqKAIAaiEMIAsgDEhFDQADQAJAIAMgC0ECdGooAgAhDQJ/IAcgDUECdGohDiAOIAYgDUECdGooAgAgAUYEfyAHIA1BAnRqKAIABSAIIA1BAnRqKAIACyAIIApBAnRqKAIAayIPNgIAIA8LGgJ/IAYgDUECdGohECAQIAEiETYCACARCxoLAn8gCyISQQFqIQsgEgsaIAsgDEgNAAsLCwJ/IAkiE0EBaiEJIBMLGiAJQcABKAIASA0ACwsLC98FAix/AXwCfyAAIQIgASEDQaABKAIAIQRB4AEoAgAhBUEIKAIAIQZB0AEoAgAhB0HQACgCACEIQZgBKAIAIAJBAnRqKAIAIQkgCUHIASgCACACQQJ0aigCAGohCiAJQdgBKAIAIAJBAnRqKAIAaiELIAkhDEEAIQ1BACEOAkAgCSEPIA8gCkhFDQADQAJAIAQgD0ECdGooAgAhEAJAAkAgBSAQQQJ0aigCAEEATEUNAAwCDAELCwJ/IA0gBSAQQQJ0aigCAGoiESENIBELGgJ/IA4gEGpBAHIiEiEOIBILGgJ/IAQCfyAMIhRBAWohDCAUC0ECdGohEyATIBAiFTYCACAVCxoLAn8gDyIWQQFqIQ8gFgsaIA8gCkgNAAsLIAwhFwJAIAohGCAYIAtIRQ0AA0ACQCAEIBhBAnRqKAIAIRkCQAJAAkAgBiAZQQB0ai0AAEECTg0AIAcgGUECdGooAgAgA0ZFDQELDAIMAQsLAn8gDSAIIBlBAnRqKAIAaiIaIQ0gGgsaAn8gDiAZakEAciIbIQ4gGwsaAn8gBAJ/IAwiHUEBaiEMIB0LQQJ0aiEcIBwgGSIeNgIAIB4LGgsCfyAYIh9BAWohGCAfCxogGCALSA0ACwsCfyAEIAxBAnRqISAgICAEIBdBAnRqKAIAIiE2AgAgIQsaAn8gBCAXQQJ0aiEiICIgAyIjNgIAICMLGgJ/QcgBKAIAIAJBAnRqISQgJCAXIAlrQQFqIiU2AgAgJQsaAn9B2AEoAgAgAkECdGohJiAmIAwgCWtBAWoiJzYCACAnCxoCf0HAACgCACACQQJ0aiEoIChBwAAoAgAgAkECdGooAgAiKiANIisgKiArSBsiKTYCACApCxoCf0HoASgCACACQQJ0aiEsICwgDkH/////A3EgBkEIaygCAG8iLTYCACAtCxoCfEHwAUHwASsDACALIAlrQQhqt6AiLjkDACAuCxogDQwAAAsL9wIBD38CfyAAIQIgASEDQZgBKAIAIQRBoAEoAgAhBUGIAigCACEGQTAoAgAhB0HYASgCACACQQJ0aigCACEIAkACQAJAAkAgCEHYASgCACADQQJ0aigCAEcNASAHIAJBAnRqKAIAQQBIIAcgA0ECdGooAgBBAEhHDQELQTgoAgAgAkEAdGotAABBOCgCACADQQB0ai0AAEdFDQELQQAMAgwBCwsCf0GQAkGQAigCAEEBaiIJNgIAIAkLIQoCQEEAIQsgCyAISEUNAANAAkACfyAGIAUgBCACQQJ0aigCACALakECdGooAgBBAnRqIQwgDCAKIg02AgAgDQsaCwJ/IAsiDkEBaiELIA4LGiALIAhIDQALCwJAQQAhDyAPIAhIRQ0AA0ACQAJAAkAgBiAFIAQgA0ECdGooAgAgD2pBAnRqKAIAQQJ0aigCACAKR0UNAEEADAUMAQsLCwJ/IA8iEEEBaiEPIBALGiAPIAhIDQALC0EBDAAACwvwBAEifwJAIAAhAUG4ASgCACECQcABKAIAIQNBCCgCACEEQegBKAIAIQVB+AEoAgAhBkGAAigCACEHAkAgASEIIAggA0hFDQADQAJAIAIgCEECdGooAgAhCQJAAkAgBCAJQQB0ai0AAEEDRkUNAAwCDAELCyAGIAUgCUECdGooAgBBAnRqKAIAIQoCQAJAIApBAE5FDQEgCiAJEA8NAQsDQAJAAn8gByAKQQJ0aigCACILIQogCwsaCwJAIApBAE5FDQAgCiAJEA9FDQELCwsCQAJAIApBAE5FDQACQCAKIQwgCSENQZABKAIAIQ4gDiAMQQJ0aigCACEPAn8gDiAMQQJ0aiEQIBAgDiANQQJ0aigCACIRNgIAIBELGgJ/IA4gDUECdGohEiASIA8iEzYCACATCxoCf0HQACgCACAMQQJ0aiEUIBQgFCgCAEHQACgCACANQQJ0aigCAGoiFTYCACAVCxoCf0EwKAIAIAxBAnRqIRYgFiAWKAIAQTAoAgAgDUECdGooAgBqIhc2AgAgFwsaAn9BCCgCACANQQB0aiEYIBhBAyIZOgAAIBkLGgsMAQsCfyAHIAlBAnRqIRogGiAGIAUgCUECdGooAgBBAnRqKAIAIhs2AgAgGwsaAn8gBiAFIAlBAnRqKAIAQQJ0aiEcIBwgCSIdNgIAIB0LGgsLAn8gCCIeQQFqIQggHgsaIAggA0gNAAsLAkAgASEfIB8gA0hFDQADQAJAAn8gBiAFIAIgH0ECdGooAgBBAnRqKAIAQQJ0aiEgICBBfyIhNgIAICELGgsCfyAfIiJBAWohHyAiCxogHyADSA0ACwsLC8kCARJ/AkAgACECIAEhA0G4ASgCACEEQTAoAgAhBUHAACgCACEGQQgoAgAhBwJAIAMhCCAIQQBKRQ0AA0ACQEF/IQkCQCACIQogCkHAASgCAEhFDQADQAJAIAQgCkECdGooAgAhCwJAAkACQAJAIAUgC0ECdGooAgBBAEhFDQIgByALQQB0ai0AAEEDR0UNAgsCQCAJQQBIDQAgBiALQQJ0aigCACAGIAlBAnRqKAIASEUNAgsLAn8gCyIMIQkgDAsaDAELCwsCfyAKIg1BAWohCiANCxogCkHAASgCAEgNAAsLAkACQCAJQQBIRQ0ADAUMAQsLIAgiDkEAIAUgCUECdGooAgBrIg8gDiAPSBshEAJ/IAUgCUECdGohESARIBEoAgAgEGoiEjYCACASCxoCfyAIIBBrIhMhCCATCxoLIAhBAEoNAAsLCwuQBwEwfwJAIAAhAUEIKAIAIQJB0AAoAgAhA0HAACgCACEEQTAoAgAhBQJAIAEhBiAGIQcCQANAAkACf0EQKAIAAn9BiAFBiAEoAgAiCUEBajYCACAJC0ECdGohCCAIIAciCjYCACAKCxoCf0GQASgCACAHQQJ0aigCACILIQcgCwsaCyAHIAZHDQALCwJ/QQgoAgAgBkEAdGohDCAMQQMiDToAACANCxoCf0EgQSAoAgBB0AAoAgAgBkECdGooAgBrIg42AgAgDgsaCyABEAwgARANQbgBKAIAIQ9BwAEoAgAhEEGoASgCACABQQJ0aigCACERAkAgESESIBIgEEhFDQADQAJAIA8gEkECdGooAgAhEwJAAkACQCATIAEQDkEASg0AAn8gEyEUQTAoAgAgFEECdGooAgBBAE4Ef0E4KAIAIBRBAHRqLQAAQSgoAgBMBUEACwwAAAsNAQsMAgwBCwsCQCATIRUgFSEWAkADQAJAAn9BECgCAAJ/QYgBQYgBKAIAIhhBAWo2AgAgGAtBAnRqIRcgFyAWIhk2AgAgGQsaAn9BkAEoAgAgFkECdGooAgAiGiEWIBoLGgsgFiAVRw0ACwsCf0EIKAIAIBVBAHRqIRsgG0EDIhw6AAAgHAsaAn9BIEEgKAIAQdAAKAIAIBVBAnRqKAIAayIdNgIAIB0LGgsCfyADIAFBAnRqIR4gHiAeKAIAIAMgE0ECdGooAgBrIh82AgAgHwsaAn8gBSABQQJ0aiEgICAgICgCACAFIBNBAnRqKAIAaiIhNgIAICELGgsCfyASIiJBAWohEiAiCxogEiAQSA0ACwsgERAQIBEgBSABQQJ0aigCABARIBEhIwJAIBEhJCAkIBBIRQ0AA0ACQCAPICRBAnRqKAIAISUCQAJAIAIgJUEAdGotAABBA0ZFDQAMAgwBCwsCfyAPAn8gIyInQQFqISMgJwtBAnRqISYgJiAlIig2AgAgKAsaAn8gBCAlQQJ0aiEpICkgBCAlQQJ0aigCACADIAFBAnRqKAIAaiIrQSAoAgAiLCArICxIGyADICVBAnRqKAIAayIqNgIAICoLGiAlIAMgAUECdGooAgAgAyAlQQJ0aigCAGsQCwsCfyAkIi1BAWohJCAtCxogJCAQSA0ACwsCf0HAASAjIi42AgAgLgsaAn9BsAEoAgAgAUECdGohLyAvICMgEWsiMDYCACAwCxoLC5EMBgF8BH8CfBR/BXwVfwJ/IAAhAUEAKAIAIQJBCCgCACEDQRAoAgAhBEEYKAIAIQVEAAAAAAAAAAAhBkQAAAAAAADwQCEHAkBBICgCAEEASkUNAANAAkACQCACQQhrKAIAQQFrIQggCEEATkUNAANAAkACQAJAQSgoAgAgBUpFDQACf0EwKAIAIAhBAnRqIQkgCUEAIgtBMCgCACAIQQJ0aigCACIMIAsgDEobIgo2AgAgCgsaDAELCwJAAkAgAyAIQQB0ai0AAEEBRkUNACAIQQAQCwwBCwsLAn8gCCINQQFrIQggDQsaIAhBAE4NAAsLAkACfwJAAkBBgAEoAgBB2AAoAgBBCGsoAgBIRQ0BQdgAKAIAQYABKAIAQQJ0aigCAEEASEUNAQsDQAJAAn9BgAFBgAEoAgAiDkEBajYCACAOCxoLAkBBgAEoAgBB2AAoAgBBCGsoAgBIRQ0AQdgAKAIAQYABKAIAQQJ0aigCAEEASA0BCwsLAkACQEGAASgCAEHYACgCAEEIaygCAEZFDQBBfwwCDAELC0HYACgCAEGAASgCAEECdGooAgAhDwJAIA8hEEHoACgCACAQQQJ0aigCACERQeAAKAIAIBBBAnRqKAIAIRICf0H4AEH4ACgCACITQQFrNgIAIBMLGgJAAkAgEUEATkUNAAJ/QeAAKAIAIBFBAnRqIRQgFCASIhU2AgAgFQsaDAELAn9B2AAoAgBB8AAoAgAgEEECdGooAgBBAnRqIRYgFiASIhc2AgAgFwsaCwJAAkAgEkEATkUNAAJ/QegAKAIAIBJBAnRqIRggGCARIhk2AgAgGQsaDAELCwsgDwwAAAshGiAaQQBORQ0AA0ACQEGIASgCACEbIBoQEgJ8IAZBiAEoAgAgG2u3QdAAKAIAIBpBAnRqKAIAtyIdIB2iokQAAAAAAAAAQKOgIhwhBiAcCxpByAAoAgAEf0EBBSAFQQBKCwR8RAAAAAAAAAAABUH4ACgCALdB0AAoAgAgGkECdGooAgC3Ih4gHqKiRAAAAAAAACBAowshHwJAAkAgBiAfoCABZEUNAEEADAgMAQsLAkACQEHwASsDACAHY0UNAAwCDAELCwJAAkAQAUUNAEEADAgMAQsLAnxB8AErAwBEAAAAAAAA8ECgIiAhByAgCxoLAn8CfwJAAkBBgAEoAgBB2AAoAgBBCGsoAgBIRQ0BQdgAKAIAQYABKAIAQQJ0aigCAEEASEUNAQsDQAJAAn9BgAFBgAEoAgAiIkEBajYCACAiCxoLAkBBgAEoAgBB2AAoAgBBCGsoAgBIRQ0AQdgAKAIAQYABKAIAQQJ0aigCAEEASA0BCwsLAkACQEGAASgCAEHYACgCAEEIaygCAEZFDQBBfwwCDAELC0HYACgCAEGAASgCAEECdGooAgAhIwJAICMhJEHoACgCACAkQQJ0aigCACElQeAAKAIAICRBAnRqKAIAISYCf0H4AEH4ACgCACInQQFrNgIAICcLGgJAAkAgJUEATkUNAAJ/QeAAKAIAICVBAnRqISggKCAmIik2AgAgKQsaDAELAn9B2AAoAgBB8AAoAgAgJEECdGooAgBBAnRqISogKiAmIis2AgAgKwsaCwJAAkAgJkEATkUNAAJ/QegAKAIAICZBAnRqISwgLCAlIi02AgAgLQsaDAELCwsgIwwAAAsiISEaICELGiAaQQBODQALCwsCf0EoQSgoAgAiLkEBajYCACAuCxpBICgCAEEASg0ACwsCQEEAIS8CQCAvQQJMRQ0BQYgBKAIAIARBCGsoAgBIRQ0BCwNAAkACQEEAITAgMCACQQhrKAIASEUNAANAAkACQAJAAkAgAyAwQQB0ai0AAEECRkUNASACIDBBAHRqLQAAIC9GRQ0BCwJ/IAQCf0GIAUGIASgCACIyQQFqNgIAIDILQQJ0aiExIDEgMCIzNgIAIDMLGgwBCwsLAn8gMCI0QQFqITAgNAsaIDAgAkEIaygCAEgNAAsLCwJ/IC8iNUEBaiEvIDULGgJAIC9BAkxFDQBBiAEoAgAgBEEIaygCAEgNAQsLC0EBDAAACwsA3AIEbmFtZQGpAhQACGFsbG9jYXRlAQhjYWxsQmFjawIRRmxvYXQ2NEFycmF5LmZpbGwDEEZsb2F0NjRBcnJheS5zZXQEFEZsb2F0NjRBcnJheS5jaGVja2VkBQ9JbnQzMkFycmF5LmZpbGwGDkludDMyQXJyYXkuc2V0BxJJbnQzMkFycmF5LmNoZWNrZWQID1VpbnQ4QXJyYXkuZmlsbAkOVWludDhBcnJheS5zZXQKElVpbnQ4QXJyYXkuY2hlY2tlZAsHYWRtaXQuMAwMZm9ybUNsaXF1ZS4xDQ5jb3VudE91dHNpZGUuMg4IcmVsaW5rLjMPCmFyZVR3aW5zLjQQDG1lcmdlVHdpbnMuNREJcmVsZWFzZS42EgtlbGltaW5hdGUuNxMKcGxhY2VBbGwuOAIpFAAAAQACAAMABAAFAAYABwAIAAkACgALAAwADQAOAA8AEAARABIAEwA=';
// {"digest":"2bbe0004b7d582a9","checksIndices":false,"names":["packages/solver/src/linalg/arrays.ts","packages/solver/src/linalg/ldl/minimum-degree.ts","scripts/compiler/program.mjs","scripts/compiler/routine.mjs","scripts/compiler/sources.mjs","scripts/compiler/values.mjs"]}
