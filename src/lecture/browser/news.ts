import { make } from '../../explain/page/browser/dom';

/** What the live page has to say, above the panels. Each topic has one message at most. */
export class News {
  private readonly root = make('div', '');
  private readonly messages = new Map<string, HTMLElement>();

  constructor(before: Element) {
    this.root.id = 'news';
    this.root.role = 'status';
    before.before(this.root);
  }

  /** Without a text, the topic's message goes. Each choice is a button. */
  say(topic: string, text?: string, choices: Readonly<Record<string, () => void>> = {}): void {
    const old = this.messages.get(topic);
    // A button that was replaced at every keystroke would lose the focus.
    if (old?.firstChild?.textContent === text) return;
    old?.remove();
    this.messages.delete(topic);
    if (text === undefined) return;
    const buttons = Object.entries(choices).map(([label, choose]) => {
      const button = make('button', '', label);
      button.addEventListener('click', choose);
      return button;
    });
    const message = make('p', '', make('span', '', text), ...buttons);
    this.messages.set(topic, message);
    this.root.append(message);
  }
}
