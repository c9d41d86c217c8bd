/**
 * The changes that the build makes to its copy of llvm-bindings' sources, which were written for
 * LLVM 14. Each is a file, a pattern and its replacement.
 */

const FOR_EVERY_VERSION = [
  // Defining a class takes time at every start, and the emitter uses none of these.
  [/IR\/index\.cpp$/, /^ *(DI\w+|Metadata|MDNode|LLVMConstants|Intrinsic)::Init.*\n/gm, ''],
  // A thread may load the addon after another has ended, whose references must be gone by then.
  [
    /^src\//,
    /constructor\.SuppressDestruct\(\)/g,
    'splisp::bridge::releaseWithThread(constructor)',
  ],
];

const FOR_LLVM_19 = [
  [/IRBuilder\.cpp$/, /llvm::None/g, 'std::nullopt'],
  [/Constants\.cpp$/, /constantInt->getType\(\)/g, 'constantInt->getIntegerType()'],
  [/DataLayout\.cpp$/, /getFixedSize/g, 'getFixedValue'],
  [/Intrinsic\.cpp$/, /^.*"(dbg_addr|flt_rounds)".*\n/gm, ''],

  // Pointers are opaque: there is one type of them, which says nothing of what it points to.
  [/IRBuilder\.cpp$/, /builder->getInt8PtrTy/g, 'builder->getPtrTy'],
  [/\/Type\.cpp$/, /&llvm::Type::get\w+PtrTy/g, '&llvm::PointerType::get'],
  [/\/Type\.cpp$/, /isSameType\(type1->getPointerElementType.*\);/g, 'type1 == type2;'],
  [/Types?\.cpp$/, /(\w+)->getPointerElementType\(\)/g, 'llvm::Type::getInt8Ty($1->getContext())'],

  // A function's list of blocks is private.
  [/Function\.cpp$/, /getBasicBlockList\(\)\.push_back\(/g, 'insert(function->end(), '],
  [/Function\.cpp$/, /getBasicBlockList\(\)\.insertAfter\((.*),/g, 'insert(std::next($1),'],

  // Debug information may be a record in place of an instruction.
  [/DIBuilder\.cpp$/, /(= builder->insertD\w+\(.*\));/g, '$1.dyn_cast<llvm::Instruction *>();'],

  // Negation has lost a flag, and three casts have gained some.
  [/IRBuilder\.h$/, /(\*UnaryIntOperation.*), bool HasNUW/g, '$1'],
  [/IRBuilder\.h$/, /\(UnaryIntOperation, false, false\)/g, '(UnaryIntOperation, false)'],
  [/IRBuilder\.h$/, /template ?<CreateCast method>/g, 'template<auto method, bool... flags>'],
  [/IRBuilder\.h$/, /\(value, destType, name\)/g, '(value, destType, name, flags...)'],
  [/IRBuilder\.cpp$/, /::CreateTrunc>/g, '::CreateTrunc, false, false>'],
  [/IRBuilder\.cpp$/, /::Create(ZExt|UIToFP)>/g, '::Create$1, false>'],
];

const EDITS = { 14: FOR_EVERY_VERSION, 19: [...FOR_EVERY_VERSION, ...FOR_LLVM_19] };

/** `file` is a path within the package. */
function editBinding(file, text, llvmVersion) {
  return EDITS[llvmVersion]
    .filter(([files]) => files.test(file))
    .reduce((edited, [, pattern, replacement]) => edited.replace(pattern, replacement), text);
}

module.exports = { editBinding };
