import type { SpecialName } from '../special-names';
import type { Form } from '../syntax';
import type { TopLevel } from '../top-level';
import { addToLoadPath, defineModule, useModules } from './guile';
import { importInto } from './import-sets';
import { defineLibrary } from './libraries';
import { addExports, defineR6rsLibrary } from './modules';
import { addProvided, requireInto } from './racket';

/** What carries out each of the forms that have a meaning only at a top level. */
export function moduleForm(
  name: SpecialName,
): ((form: Form, topLevel: TopLevel) => void) | undefined {
  switch (name) {
    case 'import':
      return importInto;
    case 'define-library':
      return defineLibrary;
    case 'library':
      return defineR6rsLibrary;
    case 'export':
      return addExports;
    case '#%require':
      return requireInto;
    case '#%provide':
      return addProvided;
    case 'use-modules':
      return useModules;
    case 'define-module':
      return defineModule;
    case 'add-to-load-path':
      return addToLoadPath;
    default:
      return undefined;
  }
}
