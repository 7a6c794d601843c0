import './styles/index.css';
import type { Job } from '@tightbound/schema';
import { ComposeView } from './compose/compose-view.ts';
import { JobView } from './job/job-view.ts';
import { Connection } from './shell/connection.ts';
import { onFileDrop } from './shell/drop.ts';
import { JobList } from './shell/job-list.ts';
import { COMPOSE_ROUTE, routedJob } from './shell/routes.ts';
import { themeButton } from './shell/theme.ts';
import { button, fill, h } from './widgets/dom.ts';

const connection: Connection = new Connection(showRoute);
const compose: ComposeView = new ComposeView(connection);
const jobList: JobList = new JobList(connection);
const main: HTMLElement = h('main');
let currentView: AbortController | undefined;

function showRoute(): void {
  currentView?.abort();
  currentView = new AbortController();
  document.title = 'Tightbound';
  const id = routedJob();
  const host = {
    client: connection.client,
    signal: currentView.signal,
    onStateChange: () => jobList.refresh(),
    openInEditor,
  };
  fill(main, id === undefined ? compose.element : new JobView(id, host).element);
  void jobList.refresh();
}

async function openInEditor(job: Job): Promise<void> {
  await compose.openJob(job);
  location.hash = COMPOSE_ROUTE;
}

const masthead: HTMLElement = h(
  'header',
  { class: 'masthead' },
  h('a', { class: 'brand', href: COMPOSE_ROUTE }, h('img', { src: 'icon.svg', alt: '' }), 'Tightbound'),
  h('a', { class: 'button primary', href: COMPOSE_ROUTE }, 'New job'),
);
const utilities: HTMLElement = h(
  'footer',
  { class: 'utilities' },
  h('a', { class: 'button quiet', href: 'docs' }, 'API docs'),
  button('API key', () => connection.askForKey(), { class: 'button quiet' }),
  themeButton(),
);
fill(document.body, masthead, main, jobList.element, utilities, connection.dialog);

window.addEventListener('hashchange', () => {
  showRoute();
  window.scrollTo(0, 0);
  main.querySelector('h1')?.focus();
});
onFileDrop((file) => {
  location.hash = COMPOSE_ROUTE;
  void compose.openFile(file);
});
showRoute();
