export { ConeProduct } from './cone-product.js';
export {
  arrowHead,
  jordanProduct,
  project,
  type Spectral,
  spectralDecomposition,
  spectralValues,
  stepToBoundary,
} from './jordan.js';
export { NtScaling } from './nt-scaling.js';
