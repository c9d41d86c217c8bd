import { system } from '../src/core/system';

system.raiseStackLimit();
