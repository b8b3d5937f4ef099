import { compile } from 'stepwalk/jit';
import { complianceTests } from '../support/compliance.js';

complianceTests(compile);
