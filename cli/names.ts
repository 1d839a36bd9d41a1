export { listed, pickByName } from '../present/names.ts';
