import { Roster } from '../basics/roster';
import { whenOver, type Exchange } from '../http/exchange';

interface Watch {
  exchange: Exchange;
  isStillAllowed: () => boolean;
}

/** The requests, streams and sockets that are under way, so that losing access ends them. */
export class OpenConnections {
  private readonly watches = new Roster<Watch>();

  add(exchange: Exchange, isStillAllowed: () => boolean): void {
    whenOver(exchange, this.watches.add({ exchange, isStillAllowed }));
  }

  review(): void {
    for (const { exchange, isStillAllowed } of this.watches.list()) {
      if (isStillAllowed()) continue;
      // Without an error, HTTP/2 would end the stream as if it were whole.
      if (exchange.upgradeHead) exchange.request.socket.destroy();
      else exchange.response.destroy(new Error('Access has ended'));
    }
  }
}
