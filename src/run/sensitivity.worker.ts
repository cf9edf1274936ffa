import { serveOrders } from '../jobs/serve-orders.ts';
import { sensitivitiesOfRun } from './run-sensitivities.ts';

serveOrders(sensitivitiesOfRun, { transfersResult: true });
