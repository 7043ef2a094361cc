import type { z } from 'zod';
import type { Session } from '../sessions/session';
import { read, run } from '../supabase/results';
import { companyChoices } from './admit';

export function listCompanyChoices({ db }: Session): Promise<z.output<typeof companyChoices>> {
  return read(companyChoices, db.rpc('my_companies'));
}

export async function selectCompany({ db }: Session, companyId: string): Promise<void> {
  await run(db.rpc('select_company', { company: companyId }));
}
