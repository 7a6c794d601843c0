export interface QueueThreadData {
  /** Folders in which an image of the empty database may be kept, the best first. */
  imageFolders: string[];
}

export interface Statement {
  id: number;
  text: string;
  parameters: readonly unknown[] | undefined;
}

export type QueueThreadMessage =
  | { type: 'ready' }
  | { type: 'rows'; id: number; rows: unknown[]; rowCount: number }
  | { type: 'error'; id: number; message: string; code?: string; detail?: string }
  | { type: 'notification'; channel: string; payload: string };
