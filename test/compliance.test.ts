import { compile } from '../src/index.js';
import { complianceTests } from './support/compliance.js';

complianceTests(compile);
