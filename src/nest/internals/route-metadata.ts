// Relies on the metadata that `@Get`, its kin and `@HttpCode` write. No public API reads it back.
import { RequestMethod } from '@nestjs/common';
import { HTTP_CODE_METADATA, METHOD_METADATA } from '@nestjs/common/constants.js';

/** Whether a method has `@Get`, `@Post` or one of their kin. */
export function isRoute(callback: object): boolean {
  return Reflect.hasMetadata(METHOD_METADATA, callback);
}

/** The status of a route that has no `@HttpCode`. */
export function defaultStatusOf(callback: object): number {
  return Reflect.getMetadata(METHOD_METADATA, callback) === RequestMethod.POST ? 201 : 200;
}

/** The status with which a route answers a success. */
export function successStatusOf(callback: object): number {
  return Reflect.getMetadata(HTTP_CODE_METADATA, callback) ?? defaultStatusOf(callback);
}
