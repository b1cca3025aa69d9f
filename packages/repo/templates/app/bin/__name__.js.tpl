#!/usr/bin/env node
// npm links a workspace's bin only if it exists at install time, which is before any build.
import '../dist/cli.js';
