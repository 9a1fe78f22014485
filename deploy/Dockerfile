# From the repository's root: docker build -f deploy/Dockerfile -t aislewire .
FROM node:22-bookworm-slim AS build
WORKDIR /src
COPY . .
RUN npx -y pnpm@10.34.10 install --frozen-lockfile --ignore-scripts \
 && npx -y pnpm@10.34.10 run build \
 && npx -y pnpm@10.34.10 --filter @aislewire/server deploy --prod --legacy --ignore-scripts /app

FROM node:22-bookworm-slim
COPY --from=build /app /app
RUN mkdir /data && chown node:node /data
USER node
# The default store is SQLite, below the working directory.
WORKDIR /data
VOLUME /data
ENV NODE_ENV=production AISLEWIRE_HOST=0.0.0.0 AISLEWIRE_PORT=8787
EXPOSE 8787
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.AISLEWIRE_PORT}/healthz`).then((r) => process.exit(r.ok ? 0 : 1), () => process.exit(1))"]
# Node is the container's first process, so SIGTERM reaches it and it drains.
ENTRYPOINT ["node", "/app/dist/cli.js"]
CMD ["serve"]
