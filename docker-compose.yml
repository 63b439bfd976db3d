# Neo4j with Graph Data Science for mpwa-db. See docs/deployment.md.
services:
  neo4j:
    image: neo4j:5.26-community
    restart: unless-stopped
    ports:
      - "127.0.0.1:7474:7474"
      - "127.0.0.1:7687:7687"
    # The image would pass a password that begins with - to neo4j-admin as an option.
    entrypoint:
      - bash
      - -ec
      - |
        if [[ $$NEO4J_AUTH == neo4j/-* ]]; then
          neo4j-admin dbms set-initial-password -- "$${NEO4J_AUTH#neo4j/}"
          chown -R neo4j:neo4j /data /logs
          unset NEO4J_AUTH
        fi
        exec tini -g -- /startup/docker-entrypoint.sh neo4j
    environment:
      NEO4J_AUTH: "neo4j/${NEO4J_PASSWORD:?Set NEO4J_PASSWORD to 8 or more characters, with no slash}"
      NEO4J_PLUGINS: '["graph-data-science"]'
      NEO4J_dbms_security_procedures_unrestricted: "gds.*"
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
      # Whatever that says, Neo4j Browser would load scripts and fonts from other hosts.
      NEO4J_dbms_security_http__static__content__security__policy__header: >-
        default-src 'self' data: blob:; style-src 'self' 'unsafe-inline';
        connect-src 'self' ws://127.0.0.1:* ws://localhost:* http://127.0.0.1:* http://localhost:*;
        base-uri 'none'; form-action 'self'; frame-ancestors 'none'
      NEO4J_db_tx__log_rotation_retention__policy: "keep_none"
      # A full disk leaves half a transaction in the log, and Neo4j would then never start.
      NEO4J_internal_dbms_tx__log_fail__on__corrupted__log__files: "false"
      NEO4J_server_memory_heap_max__size: "${MPWA_DOCKER_HEAP:-2g}"
      NEO4J_server_memory_pagecache_size: "${MPWA_DOCKER_PAGE_CACHE:-2g}"
    volumes:
      - data:/data
    healthcheck:
      # HTTP is the last part to start, and asking it puts no password in the process list.
      test: ["CMD", "wget", "--quiet", "--output-document=/dev/null", "http://127.0.0.1:7474/"]
      interval: 5s
      timeout: 5s
      retries: 12
      start_period: 2m
    stop_grace_period: 2m

volumes:
  data:
