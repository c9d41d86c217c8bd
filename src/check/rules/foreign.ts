/** `foreign-ref` and `foreign-set!`, whose values have the type that a literal first operand names. */
import { cTypes } from '../../core/foreign';
import { constantOf } from '../infer/syntax';
import type { Rule } from '.';
import { applyAs } from './signature';

export const cMemory: Rule = (inference, application, global) => {
  const { library } = inference;
  const name = constantOf(application.operands[0]?.expression);
  const type = name?.kind === 'symbol' ? cTypes().get(name.name) : undefined;
  const conversion = type && library.typeOf(library.global(`%from-c-${type.conversion}`));
  if (conversion?.kind !== 'function') return undefined;
  return applyAs(inference, application, global, ({ required }) =>
    required.length > 3
      ? { required: required.with(3, conversion.result) }
      : { result: conversion.result },
  );
};
