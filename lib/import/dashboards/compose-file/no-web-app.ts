const KINDS: [why: string, images: RegExp][] = [
  [
    'it is a database',
    /^(postgres(ql)?|postgis|pgvector|pgvecto-rs|timescaledb(-ha)?|pgbouncer|mysql(-server)?|mariadb|percona.*|mongo(db.*)?|redis|valkey|keydb|dragonfly|memcached|cassandra|clickhouse-server|elasticsearch|opensearch|meilisearch|typesense|etcd)$/,
  ],
  ['it is a message broker', /^((eclipse-)?mosquitto|(cp-)?kafka|(cp-)?zookeeper|nats)$/],
  ['it is a VPN or a tunnel', /^(gluetun|wireguard|openvpn(-client)?|nordlynx|nordvpn|tailscale|cloudflared|newt)$/],
  ['it is a reverse proxy', /^(nginx-proxy|caddy-docker-proxy|acme-companion|docker-gen|swag)$/],
  [
    'it works for other programs, and has no pages',
    /^(.*[-_]exporter|exportarr|(docker-)?socket-proxy|(.*-)?agent|watchtower|diun|autoheal|flaresolverr|unpackerr|recyclarr|promtail|loki|telegraf|logstash|unbound|ollama|gotenberg|tika|immich-machine-learning|minecraft-server|samba)$/,
  ],
];

/** Why an image is no web app, if it is known not to be one. */
export function whyNoWebApp(image: string): string | undefined {
  const [name = ''] = image
    .slice(image.lastIndexOf('/') + 1)
    .toLowerCase()
    .split(/[:@]/);
  return KINDS.find(([, images]) => images.test(name))?.[0];
}
