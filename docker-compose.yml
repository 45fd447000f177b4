services:
  mibdeck:
    build: .
    init: true
    restart: unless-stopped
    ports:
      # Without the address, the console is open to the network.
      - '127.0.0.1:8161:8161'
    environment:
      MIBDECK_ADMIN_PASSWORD: ${MIBDECK_ADMIN_PASSWORD:-}
      MIBDECK_SECRET_KEY: ${MIBDECK_SECRET_KEY:-}
    volumes:
      - data:/data
      # MIB files in ./mibs are read at the start, and again when asked on the MIBs page.
      # - ./mibs:/mibs:ro
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']

volumes:
  data:
