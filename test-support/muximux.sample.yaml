server:
  title: Lighthouse
  session_cookie_domain: .home.test
  gateway_sites:
    - domain: wiki.home.test
      backend_url: http://127.0.0.1:9
      tls: none
      require_auth: true
auth:
  method: builtin
  users:
    - username: grace
      password_hash: '$2b$04$4t2o.H7RngKz50STYL8oq.EI1mwCwG.WuY905R8bXK2JVPT6tq3Ua'
      role: admin
  oidc:
    issuer_url: https://id.home.test
    client_id: lighthouse
    client_secret: hush-oidc
navigation:
  position: top
  bar_style: grouped
groups:
  - { name: Kitchen, color: '#22aa66', order: 1 }
apps:
  - name: Crêpes
    url: http://127.0.0.1:9/?token=hush-address
    group: kitchen
    proxy: yes
    proxy_headers: { X-Api-Key: hush-header }
    access: { roles: [power-user] }
  - name: Router
    url: 127.0.0.1:9
    group: Cellar
    enabled: true
    min_role: admin
  - name: Broken
    url: http://127.0.0.1:9
    open_mode: sideways
