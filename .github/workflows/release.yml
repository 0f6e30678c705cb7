# On a tag such as v0.2.0, attaches the binaries, the playground and the extension to a release, and publishes the
# playground to GitHub Pages. Pages must be set to deploy from Actions, and to allow tags. Any job may be run again.
# This workflow is linted, but has not been run yet.

name: release
on:
  push:
    tags: ["v*"]
permissions:
  contents: read
defaults:
  run:
    shell: bash

jobs:
  binaries:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            # A binary needs the glibc that it was built with. This has 2.31, whatever the runner has.
            container: rust:1-bullseye
            target: x86_64-unknown-linux-gnu
            binary: barrec
            archive: barrec-linux-x86_64.tar.gz
          - os: macos-latest
            target: aarch64-apple-darwin
            binary: barrec
            archive: barrec-macos-arm64.tar.gz
          - os: windows-latest
            target: x86_64-pc-windows-msvc
            binary: barrec.exe
            archive: barrec-windows-x86_64.zip
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    env:
      TARGET: ${{ matrix.target }}
      BINARY: target/${{ matrix.target }}/release/${{ matrix.binary }}
      ARCHIVE: ${{ matrix.archive }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: rustup toolchain install 1.95 --profile minimal --target "$TARGET" --no-self-update && rustup default 1.95
      - run: cargo build --locked --release --target "$TARGET"
      - run: '"$BINARY" examples/welcome.t'
      # The runner has the DLL, so running the binary does not show this.
      - name: Check that the C runtime is linked in
        if: runner.os == 'Windows'
        run: if grep -qi vcruntime140 "$BINARY"; then exit 1; fi
      - run: .ci/archive "$BINARY" "$TARGET" "$ARCHIVE"
      - uses: actions/upload-artifact@v7
        with:
          name: release-${{ matrix.target }}
          path: ${{ matrix.archive }}
          if-no-files-found: error
          overwrite: true

  playground:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: rustup toolchain install 1.95 --profile minimal --target wasm32-unknown-unknown && rustup default 1.95
      - run: web/build
      - run: cd editors && npm ci && npm run package
      - run: mkdir files && cp target/web/barrec.html editors/*.vsix files
      - uses: actions/upload-artifact@v7
        with:
          name: release-playground
          path: files
          overwrite: true

  release:
    needs: [binaries, playground]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: release-*
          path: files
          merge-multiple: true
      - name: Make the release, or renew its files
        run: |
          if gh release view "$GITHUB_REF_NAME" >/dev/null; then
            gh release upload "$GITHUB_REF_NAME" files/* --clobber
          else
            gh release create "$GITHUB_REF_NAME" files/* --verify-tag --generate-notes
          fi

  # An environment that refuses tags refuses its whole job, so this job is apart, and last.
  pages:
    needs: release
    runs-on: ubuntu-latest
    continue-on-error: true
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    permissions:
      pages: write
      id-token: write
    env:
      # The deployment fails if an earlier attempt has left an artifact of the same name.
      SITE: pages-${{ github.run_attempt }}
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: release-playground
      - run: mkdir site && cp barrec.html site/index.html
      - uses: actions/upload-pages-artifact@v5
        with:
          name: ${{ env.SITE }}
          path: site
      - uses: actions/deploy-pages@v5
        id: deployment
        with:
          artifact_name: ${{ env.SITE }}
