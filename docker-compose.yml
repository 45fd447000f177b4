services:
  mibdeck:
    build: .
    init: true
    stop_grace_period: 30s
    restart: unless-stopped
    ports:
      # Without the address, the console is open to the network.
      - '127.0.0.1:8161:8161'
      # Traps, from the network. Only the credentials that the console knows are accepted.
      - '162:1162/udp'
      - '162:1162/tcp'
    environment:
      MIBDECK_ADMIN_PASSWORD: ${MIBDECK_ADMIN_PASSWORD:-}
      MIBDECK_SECRET_KEY: ${MIBDECK_SECRET_KEY:-}
      MIBDECK_DEMO: ${MIBDECK_DEMO:-}
    volumes:
      - data:/data
      # MIB files in ./mibs are read at the start, and again when asked on the MIBs page.
      # - ./mibs:/mibs:ro
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']

  # PostgreSQL and two replicas behind one port, in place of the service above:
  #   docker compose --profile postgres up -d proxy
  database:
    profiles: [postgres]
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: mibdeck
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, mibdeck]
      interval: 3s
      retries: 20

  replica-1: &replica
    profiles: [postgres]
    build: .
    init: true
    stop_grace_period: 30s
    restart: unless-stopped
    depends_on:
      database: { condition: service_healthy }
    ports: ['162:1162/udp', '162:1162/tcp']
    # Compose would apply a required variable to every profile, so Mibdeck checks the key itself.
    environment:
      DATABASE_URL: postgres://mibdeck@database/mibdeck
      PGPASSWORD: ${POSTGRES_PASSWORD:-}
      MIBDECK_ADMIN_PASSWORD: ${MIBDECK_ADMIN_PASSWORD:-}
      MIBDECK_SECRET_KEY: ${MIBDECK_SECRET_KEY:-}
      MIBDECK_DEMO: ${MIBDECK_DEMO:-}
      # The private networks that Docker takes its own from. Only the proxy publishes HTTP.
      MIBDECK_TRUSTED_PROXIES: 10.0.0.0/8,172.16.0.0/12,192.168.0.0/16
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']

  replica-2:
    <<: *replica
    ports: []

  proxy:
    profiles: [postgres]
    image: nginx:1.28
    restart: unless-stopped
    depends_on: [replica-1, replica-2]
    ports:
      - '127.0.0.1:8161:8161'
    volumes:
      - ./docs/deployment/replicas.nginx.conf:/etc/nginx/conf.d/default.conf:ro

volumes:
  data:
  database:
