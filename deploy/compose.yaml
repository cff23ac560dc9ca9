# From this folder: HUSHDAY_DOMAIN=plan.example.org docker compose up --detach

name: hushday

services:
  hushday:
    build:
      context: ..
      dockerfile: deploy/Containerfile
    restart: unless-stopped
    environment:
      HUSHDAY_PUBLIC_URL: https://${HUSHDAY_DOMAIN:?set HUSHDAY_DOMAIN to your domain}
      HUSHDAY_TRUSTED_PROXY: 172.30.87.0/28 # the network "inside", shared with Caddy alone
      HUSHDAY_BACKUP_DIR: /data/backups
    volumes: [data:/data]
    networks: [inside]
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

  caddy:
    image: docker.io/library/caddy:2
    restart: unless-stopped
    environment:
      HUSHDAY_DOMAIN: ${HUSHDAY_DOMAIN}
      HUSHDAY_UPSTREAM: hushday:8080
    ports: ["80:80", "443:443", "443:443/udp"]
    volumes: ["./Caddyfile:/etc/caddy/Caddyfile:ro", "certificates:/data"]
    networks: [default, inside]
    depends_on: [hushday]

networks:
  # Without IPv6 here, Docker relays IPv6 clients from its own address, and they share one set of
  # limits. It needs Docker 27 or later. On a host whose kernel has no IPv6, remove this entry.
  default:
    enable_ipv6: true
    ipam:
      config: [{ subnet: "fd87:4875:7368::/64" }]
  inside:
    internal: true
    ipam:
      config: [{ subnet: 172.30.87.0/28 }]

volumes:
  data:
  certificates:
