services:
  mullion:
    build: .
    restart: unless-stopped
    # Reaps what a DNS hook leaves behind, and lets a signal stop Mullion while it starts.
    init: true
    ports:
      - 8080:8080
      # For isolated apps, one each, given out from 8100 up. Widen this if you have more.
      - 8100-8111:8100-8111
      # For the gateway:
      # - 80:80
      # - 443:443
    volumes:
      - data:/data
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true

volumes:
  data:
