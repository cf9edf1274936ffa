import { serveOrders } from '../jobs/serve-orders.ts';
import { carryOut } from '../solver/adjoint/crew.ts';

serveOrders(carryOut);
