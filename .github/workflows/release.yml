# On a tag such as v0.2.0, publishes the playground to GitHub Pages, and attaches it and the binaries to a release.
# This workflow has not been run yet. Pages must be set to deploy from Actions, and to allow tags.

name: release
on:
  push:
    tags: ["v*"]
permissions:
  contents: read

jobs:
  binaries:
    strategy:
      matrix:
        include:
          - { os: ubuntu-22.04, name: linux-x86_64 }
          - { os: macos-latest, name: macos-arm64 }
          - { os: windows-latest, name: windows-x86_64, suffix: .exe }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - run: cargo build --locked --release
      - run: target/release/barrec examples/welcome.t
      - run: tar -czf barrec-${{ matrix.name }}.tar.gz LICENSE -C target/release barrec${{ matrix.suffix }}
      - uses: actions/upload-artifact@v4
        with:
          name: release-${{ matrix.name }}
          path: barrec-*.tar.gz

  playground:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: rustup toolchain install 1.95 --profile minimal --target wasm32-unknown-unknown && rustup default 1.95
      - run: web/build
      - run: cd editors && npm ci && npm run package
      - run: mkdir site files && cp target/web/barrec.html site/index.html && cp target/web/barrec.html editors/*.vsix files
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site
      - uses: actions/upload-artifact@v4
        with:
          name: release-playground
          path: files

  publish:
    needs: [binaries, playground]
    runs-on: ubuntu-latest
    environment: github-pages
    permissions:
      contents: write
      pages: write
      id-token: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: release-*
          path: files
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" files/* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
      - uses: actions/deploy-pages@v4
