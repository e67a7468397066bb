/** A small file of each other product. None may give its `SECRET` away. */
export const SAMPLES = {
  Homepage: `- Média:
    - Café: &cafe
        href: nas:8989
        icon: sh-sonarr.png
        widget:
          key: SECRET
          password: {{HOMEPAGE_VAR_PASSWORD}}
    -
    - Nested:
        - 007:
            <<: *cafe
        - Café:
            href: https://me:SECRET@example.com
        - Unset:
            href: {{HOMEPAGE_VAR_URL}}
`,
  Dashy: `sections:
  - name: Média
    items:
      - { title: 1.10, url: "nas:81", hotkey: "3", statusCheck: yes }
      - title: Private
        displayData: { hideForGuests: True }
        subItems:
          - { title: Café, url: "nas:82" }
`,
  Homer: `services:
  - name: Média
    items:
      - { name: Café, url: "192.168.1.2:81", logo: cafe.png, apikey: SECRET }
      - { name: More, url: "#more" }
`,
  Heimdall: `[{"title":"Café","url":"http:\\/\\/nas:81","colour":"#161b1f","description":"{\\"apikey\\":\\"SECRET\\"}"}]`,
  Caddyfile: `# Café
a.home.lab, http://b.home.lab {
  tls internal
  reverse_proxy :81 {
    header_up X-Real-IP {remote_host}
  }
}
c.home.lab {
  basic_auth {
    me SECRET
  }
  reverse_proxy nas:82
}
`,
};
