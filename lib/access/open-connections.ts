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
      if (!isStillAllowed()) (exchange.upgradeHead ? exchange.request.socket : exchange.response).destroy();
    }
  }
}
