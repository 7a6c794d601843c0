import { CLOSE_OBJECT, COLON, OPEN_OBJECT } from './cursor.ts';
import { PackedModel, readPlain } from './packed-model.ts';

/** With this limit, no text takes much longer for its size than another. */
const MOST_SLOW_NUMBERS: number = 20_000;

export interface FoundModel {
  /** In the submission's bytes. */
  from: number;
  to: number;
  isContinuous: boolean;
}

/** The model of a submission in JSON, if it is plain and passes its check. Nothing is shown of the other keys, not even their syntax. */
export function findPlainModel(submission: Uint8Array): FoundModel | undefined {
  return readPlain(submission, (cursor) => {
    cursor.patience = MOST_SLOW_NUMBERS;
    let found: FoundModel | undefined;
    for (let more = cursor.enter(OPEN_OBJECT); more; more = cursor.goesOn(CLOSE_OBJECT)) {
      cursor.string();
      const isModel =
        !found && cursor.to - cursor.from === 'model'.length && cursor.text(cursor.from, cursor.to) === 'model';
      cursor.expect(COLON);
      cursor.peek();
      if (isModel) {
        const from = cursor.at;
        const { isContinuous } = new PackedModel(cursor, 'check');
        found = { from, to: cursor.at, isContinuous };
      } else cursor.skip();
    }
    return found;
  });
}
