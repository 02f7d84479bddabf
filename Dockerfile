FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -q -Dmaven.test.skip package \
    && mkdir unpacked \
    && tar -xzf target/crosspatch-*.tar.gz -C unpacked --strip-components=1

FROM debian:12-slim
# The Java package fails to install if the slim image lacks the folder for its manual pages.
RUN mkdir -p /usr/share/man/man1 \
    && apt-get update \
    && apt-get install -y --no-install-recommends curl libopencore-amrnb0 openjdk-17-jre-headless \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --home-dir /var/lib/crosspatch --shell /usr/sbin/nologin crosspatch \
    && install -d -o crosspatch -g crosspatch -m 0750 /var/lib/crosspatch
COPY --from=build /src/unpacked /opt/crosspatch
COPY config/crosspatch.yaml /etc/crosspatch/crosspatch.yaml

ENV PATH=/opt/crosspatch/bin:/usr/local/bin:/usr/bin:/bin
ENV LANG=C.UTF-8
ENV HEALTH_URL=http://127.0.0.1:8080/healthz

# By number, so that Kubernetes can tell that it is not root.
USER 10001:10001
WORKDIR /var/lib/crosspatch
HEALTHCHECK --interval=10s --timeout=3s --start-period=60s \
    CMD curl --fail --silent --insecure --noproxy '*' "$HEALTH_URL" || exit 1
ENTRYPOINT ["crosspatch"]
CMD ["serve", "/etc/crosspatch/crosspatch.yaml"]
