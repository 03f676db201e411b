# Publishes the book. In the repository's settings, set the source of Pages to
# "GitHub Actions". The build checks every claim; lints and tests are in tests.yml.
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      - run: rustup update stable && rustup default stable
      # --setup would go on without the labs. Here their absence must be an error.
      - run: rustup target add wasm32-unknown-unknown
      - run: cargo book --setup
      - uses: actions/upload-pages-artifact@v5
        with:
          path: book

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
