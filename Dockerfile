ARG NODE_IMAGE=node:24-bookworm-slim

FROM ${NODE_IMAGE} AS build
WORKDIR /source
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
# The tarball decides what is shipped, so that the image and an install by npm hold the same files.
RUN npm pack && mkdir /package && tar -xzf mullion-*.tgz -C /package --strip-components=1

FROM ${NODE_IMAGE} AS dependencies
WORKDIR /source
COPY package.json package-lock.json ./
# The lock file still decides the versions. `npm ci --omit=dev` would keep Prisma's command, TypeScript and Playwright,
# which are optional peers too.
# Next's compiler, its image library and the icon sets' other formats are never loaded.
RUN npm pkg delete devDependencies && npm install --ignore-scripts \
  && rm -rf node_modules/@next/swc-* node_modules/@img node_modules/sharp node_modules/lucide-static/dist node_modules/lucide-static/font node_modules/@mdi/js/commonjs

FROM ${NODE_IMAGE}
COPY --from=dependencies /source/node_modules /opt/mullion/node_modules
COPY --from=build /package /opt/mullion
COPY deploy/healthcheck.js /opt/mullion/healthcheck.js
RUN chmod 755 /opt/mullion/dist/server.js /opt/mullion/healthcheck.js \
  && ln -s /opt/mullion/dist/server.js /usr/local/bin/mullion \
  && install -d -o 1000 -g 1000 -m 700 /data
# The port is set here, ahead of `server.listen`, so that no imported setting moves it away from what is published.
ENV MULLION_DATA=/data MULLION_LISTEN=:8080
USER 1000:1000
WORKDIR /data
VOLUME /data
EXPOSE 8080 80 443
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s CMD ["node", "/opt/mullion/healthcheck.js"]
# No shell or npm in between, so that signals reach Node.
ENTRYPOINT ["mullion"]
