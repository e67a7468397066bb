export interface TxtRecord {
  /** Without a trailing dot. */
  name: string;
  value: string;
}

export interface DnsProvider {
  add(record: TxtRecord, signal?: AbortSignal): Promise<void>;
  /** Leaves other values of the name alone, and succeeds where the record is not there. The signal only ends a long wait. */
  remove(record: TxtRecord, impatience?: AbortSignal): Promise<void>;
  /** The name under which the provider keeps a name's record, if that is another. */
  holderOf?(name: string): string;
  /** The target of a name's CNAME, or undefined if it has none. Rejects where the provider cannot tell. */
  aliasOf?: (name: string) => Promise<string | undefined>;
}
