# From the repository's root:
#   docker build -f service/deploy/Dockerfile -t leeway-server:0.1.0 .
FROM debian:12-slim AS build
WORKDIR /src
COPY scripts/packages/build.txt ./
RUN apt-get update \
    && grep -v '^#' build.txt | xargs apt-get install -y --no-install-recommends
COPY . .
RUN cmake --preset release && cmake --build build --target leeway-server

FROM debian:12-slim
RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        libgrpc++1.51 libprometheus-cpp-pull1.0 libpugixml1v5 coinor-libclp1 \
    && rm -rf /var/lib/apt/lists/*
COPY --from=build /src/build/bin/leeway-server /usr/local/bin/leeway-server
USER 10001:10001
# With this address the server starts only once it is given a credential, or
# LEEWAY_SERVER_ALLOW_UNAUTHENTICATED=true.
ENV LEEWAY_SERVER_LISTEN=0.0.0.0:50051
EXPOSE 50051
ENTRYPOINT ["/usr/local/bin/leeway-server"]
