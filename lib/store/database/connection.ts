import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { createClient, type Client, type Transaction as LibSqlTransaction } from '@libsql/client';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { PrismaClient, type Prisma } from '../generated/client';

export type Transaction = Prisma.TransactionClient;

// Prisma compiles each kind of query once, in WebAssembly. Optimising that code costs 8 MB, and more time than it saves.
setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');

/** `synchronous = FULL` makes an acknowledged save survive a power cut. */
const PRAGMAS = `
  PRAGMA busy_timeout = 5000;
  PRAGMA journal_mode = WAL;
  PRAGMA synchronous = FULL;
  PRAGMA foreign_keys = ON;`;

export async function connect(file: string): Promise<Client> {
  const connection = createClient({ url: pathToFileURL(file).href });
  await connection.executeMultiple(PRAGMAS);
  return connection;
}

/** The part of a libsql transaction that Prisma's adapter uses. */
async function beginOn(connection: Client): Promise<Pick<LibSqlTransaction, 'execute' | 'commit' | 'rollback'>> {
  await connection.execute('BEGIN IMMEDIATE');
  return {
    // SQLite works on this thread, so a long transaction lets requests through between its statements.
    execute: (statement) => setImmediate().then(() => connection.execute(statement)),
    // `executeMultiple` rolls back whatever is still open afterwards, so a failed commit leaves the connection usable.
    commit: () => connection.executeMultiple('COMMIT'),
    rollback: () => connection.executeMultiple('ROLLBACK'),
  };
}

/**
 * The stock adapter opens a connection for each transaction, which leaks descriptors and forgets the PRAGMAs.
 * Sharing one is safe because the adapter holds a lock from BEGIN to COMMIT, for which other queries wait.
 */
class OneConnectionAdapter extends PrismaLibSql {
  constructor(private readonly connection: Client) {
    super({ url: 'unused:' });
  }

  override createClient(): Client {
    return Object.assign(this.connection, { transaction: () => beginOn(this.connection) });
  }
}

/** Disconnecting the client closes the connection. */
export function prismaOn(connection: Client): PrismaClient {
  // Applying a config file of thousands of apps is one transaction, and small servers have slow disks.
  const transactionOptions = { maxWait: 120_000, timeout: 120_000 };
  return new PrismaClient({ adapter: new OneConnectionAdapter(connection), transactionOptions });
}
