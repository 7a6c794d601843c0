/** Makes the whole page a target for a dropped file. */
export function onFileDrop(open: (file: File) => void): void {
  const carriesFile = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false;
  const highlight = (on: boolean): boolean => document.body.classList.toggle('dropping', on);
  document.addEventListener('dragover', (event) => {
    if (!carriesFile(event)) return;
    event.preventDefault();
    highlight(true);
  });
  document.addEventListener('dragleave', ({ relatedTarget }) => relatedTarget === null && highlight(false));
  document.addEventListener('drop', (event) => {
    highlight(false);
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    open(file);
  });
}
