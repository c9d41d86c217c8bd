import type { Expression } from '../../core/expression';
import { expandBody, sequence } from '../body';
import {
  expandRecordTest,
  expandSourceName,
  rewriteGuileMatch,
  rewriteGuileWhile,
} from '../compat';
import type { Expander } from '../expander';
import { expandSyntaxBindings, expandSyntaxParameterize } from '../macros/keywords';
import { expandSyntaxCase } from '../macros/syntax-case';
import { expandSyntaxTemplate } from '../macros/syntax-template';
import { chosenClause, featureList } from '../modules/features';
import { includedData } from '../modules/files';
import { Fault, type Form } from '../syntax';
import { misplacedDefinition, misplacedKeyword } from '../wording/forms';
import { syntaxError } from '../wording/macros';
import { expandAscription, expandDebug } from './annotations';
import {
  expandAssignment,
  expandDo,
  expandLet,
  expandLetrec,
  expandLetStar,
  expandWhile,
} from './bindings';
import { expandComprehension, expandLoopControl } from './comprehensions';
import { expandCase, expandCond, expandConnective, expandIf, expandWhen } from './conditionals';
import { cTypeList, expandForeignCallable, expandForeignProcedure } from './foreign';
import { expandMatch, expandMatchLambda, expandMatchLet } from './match';
import { expandCaseLambda, expandLambda } from './procedures';
import { expandQuasiquote, expandQuote } from './quotation';

/** A special form in a place where an expression is wanted. */
export function expandForm(form: Form, expander: Expander): Expression {
  switch (form.keyword) {
    case 'quote':
      return expandQuote(form, expander);
    case 'quasiquote':
      return expandQuasiquote(form, expander);
    case 'lambda':
      return expandLambda(form, expander);
    case 'case-lambda':
      return expandCaseLambda(form, expander);
    case 'set!':
      return expandAssignment(form, expander);
    case 'if':
      return expandIf(form, expander);
    case 'cond':
      return expandCond(form, expander);
    case 'case':
    case '%equal-case':
      return expandCase(form, expander);
    case 'when':
    case 'unless':
      return expandWhen(form, expander);
    case 'and':
    case 'or':
      return expandConnective(form.keyword, form, expander);
    case 'let':
      return expandLet(form, expander);
    case 'let*':
      return expandLetStar(form, expander);
    case 'letrec':
    case 'letrec*':
      return expandLetrec(form, expander);
    case 'do':
      return expandDo(form, expander);
    case 'begin':
      return expandSplice(form, form.operands, expander);
    case 'cond-expand':
      return expandSplice(form, chosenClause(form, expander), expander);
    case 'include':
    case 'include-ci':
      return expandSplice(form, includedData(form, expander), expander);
    case 'the':
      return expandAscription(form, expander);
    case 'debug':
      return expandDebug(form, expander);
    case 'match':
      return expandMatch(form, expander);
    case 'match-let':
    case 'match-let*':
      return expandMatchLet(form, expander);
    case 'match-lambda':
      return expandMatchLambda(form, expander);
    case 'while':
      return expandWhile(form, expander);
    case 'for':
    case 'for-do':
    case 'for-list':
    case 'where':
    case 'for-all':
    case 'for-some':
    case 'for-fold':
      return expandComprehension(form.keyword, form, expander);
    case 'pass':
    case 'stop':
      return expandLoopControl(form.keyword, form);
    case 'let-syntax':
    case 'letrec-syntax':
      return expandSyntaxBindings(form, expander);
    case 'syntax-parameterize':
      return expandSyntaxParameterize(form, expander);
    case 'syntax-case':
      return expandSyntaxCase(form, expander);
    case 'syntax':
    case 'quasisyntax':
      return expandSyntaxTemplate(form, expander);
    case 'foreign-procedure':
      return expandForeignProcedure(form, expander);
    case 'foreign-callable':
      return expandForeignCallable(form, expander);
    case '%guile-match':
      return expander.expression(rewriteGuileMatch(form, expander), form.scope);
    case '%guile-while':
      return expander.expression(rewriteGuileWhile(form, expander), form.scope);
    case '%source-name':
      return expandSourceName(form, expander);
    case '%of-record-type?':
      return expandRecordTest(form, expander);
    case '%c-types':
      return cTypeList(form.span);
    case '%features':
      return featureList(form.span);
    case 'syntax-error':
      return expandSyntaxError(form, expander);
    case 'define':
    case 'define-inline':
    case 'define-syntax':
    case 'define-record-type':
    case 'define-type':
    case 'define-type-alias':
    case 'define-class':
    case 'define-instance':
    case ':':
    case 'define-library':
    case 'import':
    case 'public':
    case 'traits':
    case 're-export':
    case 'synonyms':
    case '%define-structure':
    case '%module':
    case '#%require':
    case '#%provide':
      expander.excusesUnknownNames = true;
      throw new Fault(misplacedDefinition(form));
    // A Scheme program may mean a procedure of its own by these, so they excuse nothing.
    case 'library':
    case 'export':
    case 'use-modules':
    case 'define-module':
    case 'add-to-load-path':
      throw new Fault(misplacedDefinition(form));
    case 'syntax-rules':
    case 'unquote':
    case 'unquote-splicing':
    case 'unsyntax':
    case 'unsyntax-splicing':
    case 'else':
    case '=>':
    case '_':
    case '...':
      throw new Fault(misplacedKeyword(form.keyword, form.span));
  }
}

/** In a transformer it is a procedure, as it is in the Schemes that had one before R7RS. */
function expandSyntaxError(form: Form, expander: Expander): Expression {
  const { scope, operands, span } = form;
  if (scope.kind !== 'local' || !scope.transformer) throw new Fault(syntaxError(form));
  return expander.callLibrary('%syntax-error', expander.expressions(operands, scope), span);
}

function expandSplice(form: Form, data: Form['operands'], expander: Expander): Expression {
  return data.length === 0 ? sequence([], form.span) : expandBody(form, data, form.scope, expander);
}
