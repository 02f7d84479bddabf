# The proxy's image.
FROM debian:12-slim
RUN apt-get update \
    && apt-get install -y --no-install-recommends kamailio \
    && rm -rf /var/lib/apt/lists/*
USER 10001:10001
