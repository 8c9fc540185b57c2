import { runService } from '@orrery/app/node';
import { createService } from './service.js';

// It never rejects. With no `await` here, the service can be bundled as CommonJS.
void runService(createService(process.env));
