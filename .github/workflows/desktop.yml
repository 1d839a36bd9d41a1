name: Desktop

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    # PowerShell can drop the flags after `npm start --`.
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      # The oldest Node that Volbench accepts, so that fetching Node 24 is tested too.
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - if: runner.os == 'Linux'
        run: .ci/run
      - if: runner.os != 'Linux'
        run: |
          VOLBENCH_BROWSER=$(node scripts/print-browser.js)
          export VOLBENCH_BROWSER
          npm test

  installer:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: npm run dist -- --publish never
        env:
          # Otherwise a pull request's app gets no ad-hoc signature. No certificate is involved.
          CSC_FOR_PULL_REQUEST: "true"

      - name: Install the deb, and run --smoke with the sandbox on
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install --yes xvfb ./dist/volbench-*.deb
          xvfb-run --auto-servernum /opt/Volbench/volbench --smoke
      - name: Mount the dmg, and run --smoke
        if: runner.os == 'macOS'
        run: |
          hdiutil attach dist/volbench-*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/dmg"
          codesign --verify --deep --strict "$RUNNER_TEMP/dmg/Volbench.app"
          "$RUNNER_TEMP/dmg/Volbench.app/Contents/MacOS/Volbench" --smoke
      - name: Run the installer, and --smoke
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = Join-Path $env:RUNNER_TEMP 'Volbench'
          Start-Process (Get-Item dist/volbench-*.exe).FullName -ArgumentList '/S', "/D=$folder" -Wait
          $app = Start-Process (Join-Path $folder 'Volbench.exe') -ArgumentList '--smoke' -NoNewWindow -Wait -PassThru
          exit $app.ExitCode

      - name: Run --smoke from the clone
        run: |
          if [ "$RUNNER_OS" = Linux ]; then
            # The remedy that Volbench gives for AppArmor.
            node node_modules/electron/install.js
            sudo chown root:root node_modules/electron/dist/chrome-sandbox
            sudo chmod 4755 node_modules/electron/dist/chrome-sandbox
            xvfb-run --auto-servernum npm start -- --smoke
          else
            npm start -- --smoke
          fi

      - uses: actions/upload-artifact@v4
        with:
          name: volbench-${{ runner.os }}
          path: dist/volbench-*
          if-no-files-found: error
