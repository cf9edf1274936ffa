#!/usr/bin/env node
import { Command } from 'commander';

await new Command('edgewise').description('A desktop CFD workbench').parseAsync();
