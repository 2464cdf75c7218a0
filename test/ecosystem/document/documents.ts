import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { INestApplication, Type } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { NeedsModule } from 'nestjs-needs';
import { startApp } from '../../e2e/app.js';

const packages = join(import.meta.dirname, '../node_modules');
const cleanUps: (() => unknown)[] = [];
afterAll(() => Promise.all(cleanUps.map(async (cleanUp) => cleanUp())));

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const jsonOf = (holder) => holder.content['application/json'].schema;

export function documentOf(app: INestApplication, options = {}, version = '3.0.0') {
  const config = new DocumentBuilder().setTitle('Test').setOpenAPIVersion(version).build();
  return JSON.parse(JSON.stringify(SwaggerModule.createDocument(app, config, options)));
}

/** Starts an app that lives until the file's tests end, and gives the parts of its document. */
export async function documented(controllers: Type[], options = {}) {
  const app = await startApp('express', { imports: [NeedsModule.forRoot(options)], controllers });
  cleanUps.push(() => app.close());
  const document = documentOf(app);
  return { app, document, paths: document.paths, schemas: document.components.schemas };
}

export function checkerOf(schema: object, { components }: { components: object }) {
  return addFormats(new Ajv({ strict: false, logger: false })).compile({ ...schema, components });
}

/** A temporary folder with these files, in which the packages of the ecosystem tests are found. */
export function folderWith(files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), 'openapi-'));
  cleanUps.push(() => rmSync(folder, { recursive: true }));
  symlinkSync(packages, join(folder, 'node_modules'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** Runs Node in a folder, without blocking a server in this process. */
export function runNode(folder: string, ...args: string[]) {
  const env = { ...process.env, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
  return new Promise<{ failed: boolean; stdout: string; stderr: string }>((resolve) =>
    execFile(process.execPath, args, { cwd: folder, env }, (error, stdout, stderr) =>
      resolve({ failed: !!error, stdout, stderr }),
    ),
  );
}

// The rules that are off ask for what only an app's authors can say.
const REDOCLY = `
telemetry: off
extends: [recommended]
rules:
  info-license: off
  no-empty-servers: off
  operation-summary: off
  operation-4xx-response: off
  security-defined: off
`;

/** The errors and warnings that Redocly has for a document. */
export async function lint(document: object): Promise<string[]> {
  const folder = folderWith({ 'api.json': JSON.stringify(document), 'redocly.yaml': REDOCLY });
  const cli = 'node_modules/@redocly/cli/bin/cli.js';
  const { stdout } = await runNode(folder, cli, 'lint', 'api.json', '--format=json');
  return JSON.parse(stdout).problems.map(
    ({ ruleId, message, location }) => `${ruleId} at ${location[0].pointer}: ${message}`,
  );
}
