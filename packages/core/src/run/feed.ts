import { Alarm } from './alarm.js';

/** Items on their way to one `for await` loop. The writer waits while the reader is `behind`, so none pile up. */
export class Feed<Item> {
  private readonly items: Item[] = [];
  private readonly alarm = new Alarm();

  constructor(private readonly onCaughtUp: () => void) {}

  /** An item counts until the loop's body is done with it. */
  get behind(): boolean {
    return this.items.length > 0;
  }

  push(item: Item): void {
    this.items.push(item);
    this.alarm.ring();
  }

  /** Every item until the writer's work has ended. If that failed, its error is thrown after the last item. */
  async *read(work: Promise<unknown>): AsyncGenerator<Item, void> {
    let ended = false;
    const end = (): void => {
      ended = true;
      this.alarm.ring();
    };
    work.then(end, end);
    while (this.behind || !ended) {
      if (this.behind) {
        yield this.items[0];
        this.items.shift();
        this.onCaughtUp();
      } else await this.alarm.sleep();
    }
    await work;
  }
}
