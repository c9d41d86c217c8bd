import { raiseStackLimit } from '../src/core/artefacts';

raiseStackLimit();
